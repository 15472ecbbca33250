import { once } from "node:events";
import { get, type IncomingMessage, type Server } from "node:http";
import { pipeline } from "node:stream/promises";
import type { Store } from "dynalite/db/index.js";

const SNAPSHOT_PATH = "/snapshot";
const ITEM_KEYS = { gte: "item-", lt: "item." };

/**
 * A scan would see each record at a different moment, and could catch an authority without its reservation on the
 * next diagram. One LevelDB iterator sees every table at one instant, just as a crash would have left them.
 */
async function* snapshotLines({ db }: Store): AsyncGenerator<string> {
  for await (const [key, item] of db.iterator({ ...ITEM_KEYS, valueEncoding: "utf8" }))
    yield `{"table":"${key.slice(ITEM_KEYS.gte.length, key.indexOf("~"))}","item":${item}}\n`;
}

/** Adds one request to DynamoDB's protocol. */
export function offerSnapshots(server: Server, store: Store): void {
  const protocol = server.listeners("request");
  server.removeAllListeners("request").on("request", (request, response) => {
    // A failure closes the answer short, which is how its reader learns of it.
    if (request.url === SNAPSHOT_PATH) pipeline(snapshotLines(store), response).catch(() => undefined);
    else for (const listener of protocol) listener(request, response);
  });
}

/** Every item, a line of DynamoDB's JSON each. */
export async function readSnapshot(socketPath: string): Promise<IncomingMessage> {
  const [response] = await once(get({ socketPath, path: SNAPSHOT_PATH, agent: false }), "response");
  if (response.statusCode !== 200) throw new Error(`The store answered ${response.statusCode} for a snapshot.`);
  return response;
}
