import { dayBounds, timeText } from "#shared/base/time/days.ts";
import type { RecordedSheet } from "../history/day-sheet.ts";
import { entryLines } from "../history/entry-lines.ts";
import type { Block } from "./blocks.ts";
import { sheetPages, sheetTitle } from "./sheet-pages.ts";
import { section } from "./table-parts.ts";
import { writePdf } from "./write-pdf.ts";

function provenance({ entries }: RecordedSheet): Block {
  const first = entries[0];
  const last = entries.at(-1);
  const text =
    first && last
      ? `Drawn from entries ${first.n} to ${last.n} of the record. The hash of the last is\n${last.hash}`
      : "Nothing was recorded on this day.";
  return { kind: "small", text };
}

function laterEntries(sheet: RecordedSheet): Block[] {
  const zone = sheet.network.timeZone;
  const { start } = dayBounds(sheet.day, zone);
  const rows = entryLines(sheet, sheet.later).map(({ n, recordedAt, by, action, subject, particulars }) => [
    String(n),
    timeText(recordedAt, start, zone),
    by,
    [action, subject?.title, particulars].filter(Boolean).join(". "),
  ]);
  return rows.length > 0 ? section("Entered after the day", { Entry: 1, Recorded: 1.3, By: 2, What: 6 }, rows) : [];
}

/** A day as the record has it, with the hash that ties the print to the record. */
export const recordedSheetPdf = (sheet: RecordedSheet, hours: 12 | 24 = 12) =>
  writePdf({ title: sheetTitle(sheet), madeAt: sheet.now }, [
    sheetPages(sheet, { hours, preface: [provenance(sheet), ...laterEntries(sheet)] }),
  ]);
