import { type Findings, quoted, Unreadable } from "../findings.ts";
import type { Source } from "./source.ts";

/** UTF-16 shows by its mark, or by the zero byte that goes with each Latin letter. */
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

/** Western words hardly ever have four accented letters running. Cyrillic, Greek or Chinese read as if Western do. */
const garbledIn = (text: string) => text.match(/\P{ASCII}{4,}/gu)?.find((run) => new Set(run).size > 2);

/** A file's text in pieces. What is not valid UTF-8 or UTF-16 is Windows-1252, as Excel saves it. */
async function* decoded(source: Source, findings: Findings): AsyncGenerator<string> {
  const where = { file: source.name };
  let decoder: TextDecoder | undefined;
  let asciiSoFar = true;
  /** The start of a character that the last piece cut, while it may yet prove to be Windows-1252. */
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
      findings.note(`${source.name} is not UTF-8, so it was read as Windows-1252. Check names with accents.`);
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
    findings.warn(
      where,
      `It does not say which encoding it is in, and ${quoted(garbled)} suggests that Windows-1252 is the wrong one.`,
      'Save it again as "CSV UTF-8", or as XLSX.',
    );
  yield decode(new Uint8Array(), false);
}

/** A file's text in pieces, with every kind of line end as "\n". */
export async function* textOf(source: Source, findings: Findings): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const text of decoded(source, findings)) {
    yield (afterReturn ? text.replace(/^\n/, "") : text).replace(/\r\n?/g, "\n");
    if (text) afterReturn = text.endsWith("\r");
  }
}
