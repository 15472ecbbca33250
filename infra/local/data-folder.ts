import { resolve } from "node:path";
import { NO_FILES, UPLOADS_FOLDER } from "#functions/platform/file-store.ts";
import { type Log, logFailure, type Platform } from "#functions/platform/platform.ts";
import { RecordTable } from "#functions/store/record-table.ts";
import { WorkingTable } from "#functions/store/working-table.ts";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { HostError } from "./host-error.ts";
import { LinkedFiles } from "./linked-files.ts";
import { attachToStack } from "./stack-store.ts";
import { stderrLog } from "./stderr-log.ts";
import { attachToStore, type OpenStore, serveStore } from "./store-server.ts";
import { sweepExpired } from "./sweep.ts";

const SWEEP_EVERY_MS = HOUR_MS;

interface DataFolderOptions {
  clock?: () => Instant;
  log?: Log;
  /** Share a running Plotline's store: one that has the folder open, or the deployed one that `aws:STACK` names. */
  attach?: boolean;
}

export const stackNamed = (dir: string): string | undefined => /^aws:(.+)$/.exec(dir)?.[1];

async function openStore(dir: string, attach: boolean): Promise<{ store: OpenStore; own?: true }> {
  const stackName = stackNamed(dir);
  if (stackName && attach) return { store: await attachToStack(stackName) };
  if (stackName) throw new HostError(`${dir} is a stack on AWS, which serves itself. This needs a data folder.`);
  const folder = resolve(dir);
  const store = await serveStore(folder);
  if (store) return { store, own: true };
  if (attach) return { store: await attachToStore(folder) };
  throw new HostError(
    `The data folder ${folder} is in use by another Plotline. Stop that one, or choose another folder with --data.`,
  );
}

/** One machine's storage. A folder left by a crash opens like any other. */
export async function openDataFolder(
  dir: string,
  { clock = Date.now, log = stderrLog, attach = false }: DataFolderOptions = {},
) {
  const { store, own } = await openStore(dir, attach);
  // A stack's files cannot be reached from here.
  const files = stackNamed(dir) ? undefined : new LinkedFiles(resolve(dir), clock);

  const closing = new AbortController();
  let sweeping = Promise.resolve();
  const sweep = () => {
    sweeping = sweeping
      .then(() => sweepExpired(store.dynamo, store.tables.working, clock(), closing.signal))
      .then(() => files?.sweep(UPLOADS_FOLDER, Date.now() - FILE_LIMITS.uploadKeptMs))
      .catch(logFailure({ log }, "Sweeping expired items"));
  };
  const sweeper = own && setInterval(sweep, SWEEP_EVERY_MS).unref();

  let closed: Promise<void> | undefined;
  return {
    platform: {
      recordTable: new RecordTable(store.dynamo, store.tables.record),
      workingTable: new WorkingTable(store.dynamo, store.tables.working),
      files: files ?? NO_FILES,
      // No socket can be reached from here, but none is known to have gone. Screens catch up at their next heartbeat.
      post: async () => "busy",
      clock,
      log,
    } satisfies Platform,
    files,
    close() {
      clearInterval(sweeper);
      closing.abort();
      closed ??= sweeping.then(store.close);
      return closed;
    },
  };
}
