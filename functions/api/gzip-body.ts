import { gunzipSync } from "node:zlib";
import type { Context } from "hono";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { pastLimit, Refusal } from "#shared/base/refusal.ts";

const { sentBytes, sentUnpackedBytes } = IMPORT_LIMITS;

/** A network or a timetable is far larger than a command, so it comes as JSON in gzip. */
export async function readGzipJson(http: Context): Promise<unknown> {
  const tooLarge = pastLimit(
    `That is past the limit of ${sentBytes / 1e6} MB as gzip, or ${sentUnpackedBytes / 1e6} MB unpacked. Use \`plotline import\`, which takes more.`,
  );
  const bytes = await http.req.arrayBuffer();
  if (bytes.byteLength > sentBytes) throw tooLarge;
  try {
    const json = gunzipSync(bytes, { maxOutputLength: sentUnpackedBytes });
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(json));
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge;
    throw new Refusal(400, "not-gzip-json", "The request's body is not JSON in UTF-8, compressed with gzip.");
  }
}
