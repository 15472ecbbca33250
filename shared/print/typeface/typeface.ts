import { gunzipSync } from "fflate";
import { fromBase64 } from "lib0/buffer";
import inter from "./inter.json" with { type: "json" };

/** Inter, the screen's font, as TrueType. */
export const FONTS = { plain: gunzipSync(fromBase64(inter.plain)), bold: gunzipSync(fromBase64(inter.bold)) };

const known = new Set(inter.characters);

const codePointText = (character: string) =>
  `[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;

/** One line that the font can print. A character that it lacks is written as its code point, so nothing is lost. */
export const printable = (text: string): string =>
  text
    .normalize("NFC")
    .replace(/[^ -~]/gu, (character) =>
      known.has(character) ? character : /\s/.test(character) ? " " : codePointText(character),
    );
