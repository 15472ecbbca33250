import { resolve } from "node:path";
import type { Log, Platform } from "#functions/platform.ts";
import { RecordTable } from "#functions/store/record-table.ts";
import { WorkingTable } from "#functions/store/working-table.ts";
import { HOUR_MS, type Instant } from "#shared/time/units.ts";
import { HostError } from "./host-error.ts";
import { stderrLog } from "./stderr-log.ts";
import { attachToStore, LOCAL_TABLES, serveStore } from "./store-server.ts";
import { sweepExpired } from "./sweep.ts";

export { HostError };

const SWEEP_EVERY_MS = HOUR_MS;

export interface DataFolderOptions {
  clock?: () => Instant;
  log?: Log;
  /** If a running Plotline has the folder open, use its store. Conditional writes keep two writers safe. */
  attach?: boolean;
}

export interface DataFolder {
  platform: Platform;
  close(): Promise<void>;
}

/** One machine's storage. A folder left by a crash opens like any other. */
export async function openDataFolder(
  dir: string,
  { clock = Date.now, log = stderrLog, attach = false }: DataFolderOptions = {},
): Promise<DataFolder> {
  const folder = resolve(dir);
  const own = await serveStore(folder);
  if (!own && !attach)
    throw new HostError(
      `The data folder ${folder} is in use by another Plotline. Stop that one, or choose another folder with --data.`,
    );
  const store = own ?? (await attachToStore(folder));

  const closing = new AbortController();
  let sweeping = Promise.resolve();
  const sweep = () => {
    sweeping = sweeping
      .then(() => sweepExpired(store.dynamo, LOCAL_TABLES.working, clock(), closing.signal))
      .catch((error) => log("warn", "Sweeping expired items failed", { error }));
  };
  const sweeper = own && setInterval(sweep, SWEEP_EVERY_MS).unref();

  let closed: Promise<void> | undefined;
  return {
    platform: {
      recordTable: new RecordTable(store.dynamo, LOCAL_TABLES.record),
      workingTable: new WorkingTable(store.dynamo, LOCAL_TABLES.working),
      // No socket is within reach, but none is known to have gone. Screens catch up at their next heartbeat.
      post: async () => "busy",
      clock,
      log,
    },
    close() {
      clearInterval(sweeper);
      closing.abort();
      closed ??= sweeping.then(store.close);
      return closed;
    },
  };
}
