import { type ImportLog, quoted, Unreadable } from "../import-log.ts";
import type { Source } from "./source.ts";

/** UTF-16 is detected by its byte order mark, or by the zero byte that goes with each Latin letter. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

const isAscii = (text: string) => !/\P{ASCII}/u.test(text);

/** Windows-1252 hardly ever spells valid UTF-8 by chance. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).match(/\P{ASCII}/gu) ?? [];
  return beyondAscii.filter((character) => character !== "\ufffd").length * 2 >= Math.max(1, beyondAscii.length);
}

/** Four accented letters in a row are rare in Western text, but usual in Cyrillic, Greek or Chinese misread as it. */
const garbledIn = (text: string) => text.match(/\P{ASCII}{4,}/gu)?.find((run) => new Set(run).size > 2);

/** A file's text in pieces. What is not valid UTF-8 or UTF-16 is Windows-1252, as Excel saves it. */
async function* decoded(source: Source, log: ImportLog): AsyncGenerator<string> {
  const where = { file: source.name };
  let decoder: TextDecoder | undefined;
  let asciiSoFar = true;
  /** The bytes of a character that the last chunk cut in two, kept in case the file proves to be Windows-1252. */
  let held: Uint8Array = new Uint8Array();

  const decode = (bytes: Uint8Array, stream: boolean): string => {
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    try {
      const text = decoder.decode(bytes, { stream });
      asciiSoFar &&= isAscii(text);
      if (asciiSoFar) held = bytes.subarray(text.length);
      return text;
    } catch {
      if (!asciiSoFar || isMostlyUtf8(bytes) || decoder.encoding !== "utf-8")
        throw new Unreadable(where, "The text is damaged, or mixes two encodings.", "Save it again as UTF-8.");
      log.note(`${source.name} is not UTF-8, so it was read as Windows-1252. Check names with accents.`);
      decoder = new TextDecoder("windows-1252");
      asciiSoFar = false;
      return decoder.decode(held, { stream: true }) + decoder.decode(bytes, { stream: true });
    }
  };

  let garbled: string | undefined;
  for await (const chunk of source.chunks()) {
    const text = decode(chunk, true);
    if (text.includes("\0"))
      throw new Unreadable(where, "This is not a text file.", "Give a CSV file, an XLSX workbook or a GTFS feed.");
    if (decoder?.encoding === "windows-1252") garbled ??= garbledIn(text);
    yield text;
  }
  if (garbled)
    log.warn(
      where,
      `It does not say which encoding it is in, and ${quoted(garbled)} suggests that Windows-1252 is the wrong one.`,
      'Save it again as "CSV UTF-8", or as XLSX.',
    );
  yield decode(new Uint8Array(), false);
}

/** A file's text in pieces, with every kind of line end as "\n". */
export async function* textOf(source: Source, log: ImportLog): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const text of decoded(source, log)) {
    yield (afterReturn ? text.replace(/^\n/, "") : text).replace(/\r\n?/g, "\n");
    if (text) afterReturn = text.endsWith("\r");
  }
}
