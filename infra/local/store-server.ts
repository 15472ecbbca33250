import { mkdir, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { Agent } from "node:http";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import {
  CreateTableCommand,
  DescribeTableCommand,
  DynamoDBClient,
  type DynamoDBClientConfig,
  ListTablesCommand,
} from "@aws-sdk/client-dynamodb";
import { type TableNames, tableDefinition } from "#functions/store/tables.ts";
import { type Engine, openEngine } from "./durable-dynalite.ts";
import { errorCodeOf, HostError } from "./host-error.ts";
import { listenPrivately } from "./private-socket.ts";
import { quietSdk } from "./quiet-sdk.ts";

const LOCAL_TABLES: TableNames = { record: "record", working: "working" };

export interface OpenStore {
  dynamo: DynamoDBClient;
  tables: TableNames;
  close(): Promise<void>;
}

interface LocalStore extends OpenStore {
  socketPath: string;
}

/** Asking LevelDB twice for one lock in one process would release it, so this process keeps its own list. */
const served = new Set<string>();

const runFolder = (dir: string) => join(dir, "run");
const addressFile = (dir: string) => join(runFolder(dir), "address");

/** dynalite wants these headers but checks no signature, so none is computed. The socket's folder is the guard. */
const UNSIGNED = {
  authorization: "AWS4-HMAC-SHA256 Credential=local, SignedHeaders=host, Signature=0",
  "x-amz-date": "0",
};

/** Everything is stated, so that the SDK looks for no credentials, region or endpoint on this machine or beyond. */
function clientThrough(requestHandler: DynamoDBClientConfig["requestHandler"]): DynamoDBClient {
  quietSdk();
  return new DynamoDBClient({
    endpoint: "http://localhost",
    region: "local",
    credentials: { accessKeyId: "local", secretAccessKey: "local" },
    defaultsMode: "legacy",
    retryMode: "standard",
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
    accountIdEndpointMode: "disabled",
    cacheMiddleware: true,
    signer: { sign: async (request) => ({ ...request, headers: { ...request.headers, ...UNSIGNED } }) },
    requestHandler,
  });
}

async function createTables(dynamo: DynamoDBClient, engine: Engine): Promise<void> {
  const { TableNames: existing = [] } = await dynamo.send(new ListTablesCommand());
  for (const table of ["record", "working"] as const) {
    const TableName = LOCAL_TABLES[table];
    const isActive = async () =>
      (await dynamo.send(new DescribeTableCommand({ TableName }))).Table?.TableStatus === "ACTIVE";
    if (existing.includes(TableName) && (await isActive())) continue;
    // A first start that was killed can leave a table "being created" for ever.
    await engine.forgetTable(TableName);
    await dynamo.send(new CreateTableCommand(tableDefinition(table, TableName)));
    while (!(await isActive())) await delay(2);
  }
}

async function serve(dir: string): Promise<LocalStore> {
  const engine = await openEngine(join(dir, "store"));
  const { server } = engine;
  const socketPath = await listenPrivately(server, runFolder(dir));
  const dynamo = clientThrough(engine.direct);
  await createTables(dynamo, engine);
  await writeFile(addressFile(dir), socketPath, { mode: 0o600 });
  return {
    dynamo,
    tables: LOCAL_TABLES,
    socketPath,
    async close() {
      dynamo.destroy();
      await rm(runFolder(dir), { recursive: true, force: true });
      const closed = promisify(server.close.bind(server))();
      server.closeAllConnections();
      await closed;
      served.delete(dir);
    },
  };
}

/** Opens the store in `folder`, making it if need be. Undefined if it is open already, here or in another process. */
export async function serveStore(folder: string): Promise<LocalStore | undefined> {
  let dir = folder;
  try {
    await mkdir(folder, { recursive: true });
    dir = await realpath(folder);
    if (served.has(dir)) return undefined;
    served.add(dir);
    await mkdir(join(dir, "store"), { recursive: true, mode: 0o700 });
    return await serve(dir);
  } catch (error) {
    served.delete(dir);
    if (errorCodeOf(error) === "LEVEL_LOCKED") return undefined;
    if (!(error instanceof Error) || !errorCodeOf(error)) throw error;
    const { message } = error.cause instanceof Error ? error.cause : error;
    throw new HostError(`${folder} cannot be used as the data folder: ${message}`, { cause: error });
  }
}

/** Joins a store that another process has open. */
export async function attachToStore(folder: string): Promise<LocalStore> {
  let dynamo: DynamoDBClient | undefined;
  try {
    const socketPath = await readFile(addressFile(folder), "utf8");
    const client = clientThrough({ httpAgent: new Agent({ keepAlive: true, maxSockets: 64, ...{ socketPath } }) });
    dynamo = client;
    await client.send(new ListTablesCommand());
    return { dynamo, tables: LOCAL_TABLES, socketPath, close: async () => client.destroy() };
  } catch (cause) {
    dynamo?.destroy();
    const advice = "It may be starting or stopping, or belong to another user. Try again, as the user who runs it.";
    throw new HostError(`The Plotline that is using ${folder} does not answer. ${advice}`, { cause });
  }
}
