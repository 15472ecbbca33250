import { MINUTE_MS } from "#shared/base/units.ts";
import { type DaySheet, fileName } from "#shared/history/day-sheet.ts";

const TYPES = { pdf: "application/pdf", csv: "text/csv", jsonl: "application/jsonl" };

export function saveSheetFile(sheet: DaySheet, kind: keyof typeof TYPES, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: TYPES[kind] }));
  Object.assign(document.createElement("a"), { href, download: `${fileName(sheet)}.${kind}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), MINUTE_MS);
}
