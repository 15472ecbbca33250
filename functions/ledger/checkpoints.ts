import { promisify } from "node:util";
import { gunzipSync, gzip } from "node:zlib";
import { splitIntoParts } from "../store/dynamo.ts";
import type { WorkingTable } from "../store/working-table.ts";
import type { Head, KeyUse, Tip } from "./head.ts";

/** Raise this when a fold changes what it makes of stored entries. Older checkpoints are then passed over. */
const CHECKPOINT_FORMAT = 1;

interface Checkpoint {
  state: unknown;
  tip: Tip;
  keys: [string, KeyUse][];
}

const partitionOf = (record: string) => `checkpoint#${CHECKPOINT_FORMAT}#${record}`;
const sortOf = (n: number) => String(n).padStart(12, "0");

/** Parts are keyed "entry/part/of", so a reader can tell a whole checkpoint from one whose writer died. */
export async function saveCheckpoint(table: WorkingTable, record: string, head: Head<unknown>): Promise<void> {
  const { state, tip, keys } = head;
  if (!tip) return;
  const partition = partitionOf(record);
  const checkpoint: Checkpoint = { state, tip, keys: [...keys] };
  const parts = splitIntoParts(await promisify(gzip)(JSON.stringify(checkpoint)));
  for (const [index, part] of parts.entries())
    await table.put({ partition, sort: `${sortOf(tip.n)}/${String(index).padStart(3, "0")}/${parts.length}` }, part);
  for (const older of await table.list(partition, { to: sortOf(tip.n) })) await table.delete(older);
}

/** The newest whole checkpoint. It is only a cache: the caller checks it against the record. */
export async function loadCheckpoint(table: WorkingTable, record: string): Promise<Checkpoint | undefined> {
  const items = await table.list(partitionOf(record));
  for (const { sort } of items.toReversed()) {
    const [n, , count] = sort.split("/");
    const parts = items.filter((item) => item.sort.startsWith(`${n}/`));
    if (parts.length === Number(count))
      return JSON.parse(gunzipSync(Buffer.concat(parts.map((part) => part.bytes()))).toString());
  }
  return undefined;
}
