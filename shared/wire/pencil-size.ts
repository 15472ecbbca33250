import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";

/** Why an update is too large, if it is. Screens ask too, to spare an upload that would be refused. */
export function tooLargeForPencil(update: Uint8Array): string | undefined {
  const limit = WIRE_LIMITS.pencilUpdateBytes;
  if (update.length <= limit) return undefined;
  return `That pencil change is larger than the limit of ${limit / 1e6} MB, so it was not saved.`;
}
