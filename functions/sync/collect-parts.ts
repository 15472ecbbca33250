import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import { pastLimit } from "#shared/base/refusal.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import type { Frame } from "#shared/wire/frames.ts";
import type { Platform } from "../platform/platform.ts";
import { startingWith } from "../store/working-table.ts";

const partitionOf = (connection: string) => `upload#${connection}`;

/**
 * Stores a frame until its message is whole, as each frame may reach a different function. The first function to find
 * them all is given the parts. If that function dies, the screen sends the message again under a new id.
 */
export async function collectParts(platform: Platform, connection: string, frame: Frame) {
  const { id, part, of, bytes } = frame;
  if (of === 1) return [bytes];
  if (of > WIRE_LIMITS.framesInUpload) {
    if (part > 0) return undefined;
    throw pastLimit(`A message may be at most ${WIRE_LIMITS.framesInUpload} frames long.`);
  }
  const table = platform.workingTable;
  const partition = partitionOf(connection);
  const name = `${id}/${String(part).padStart(3, "0")}`;
  const options = { sweepAfter: platform.clock() + HOUR_MS };
  await table.put({ partition, sort: `part/${name}` }, bytes, options);
  // Counting small receipts saves reading every part again as each one arrives.
  await table.put({ partition, sort: `receipt/${name}` }, {}, options);
  const waiting = await table.list(partition, startingWith("receipt/"));
  const receipts = waiting.filter(({ sort }) => sort.startsWith(`receipt/${id}/`));
  if (receipts.length < of) {
    if (waiting.length > WIRE_LIMITS.framesWaiting) await dropParts(platform, connection);
    return undefined;
  }
  if (!(await table.put({ partition, sort: `claim/${id}` }, {}, { ...options, onlyIfAbsent: true }))) return undefined;
  const parts = await table.list(partition, startingWith(`part/${id}/`));
  if (parts.length !== of) return undefined;
  await Promise.all([...receipts, ...parts].map((item) => table.delete(item)));
  return parts.map((item) => item.bytes());
}

export async function dropParts({ workingTable }: Platform, connection: string): Promise<void> {
  for (const item of await workingTable.list(partitionOf(connection))) await workingTable.delete(item);
}
