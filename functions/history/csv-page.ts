import type { RecordedSheet } from "#shared/history/day-sheet.ts";
import { CSV_HEAD, csvRow } from "#shared/history/entries-csv.ts";
import { entryLines } from "#shared/history/entry-lines.ts";
import { HISTORY_LIMITS } from "#shared/limits/history.ts";
import type { ExportPage } from "../record/export.ts";

/** As many rows as one answer holds. Only the first page has the head, so pages join end to end. */
export function csvPage(
  sheet: RecordedSheet,
  from: number,
  mostBytes: number = HISTORY_LIMITS.bytesInAnswer,
): ExportPage {
  let text = from === 0 ? CSV_HEAD : "";
  let bytes = Buffer.byteLength(text);
  for (const [i, line] of entryLines(sheet, [...sheet.entries, ...sheet.later])
    .slice(from)
    .entries()) {
    const row = csvRow(line, sheet.network.timeZone);
    bytes += Buffer.byteLength(row);
    if (bytes > mostBytes && i > 0) return { text, next: from + i };
    text += row;
  }
  return { text };
}
