import Papa from "papaparse";
import { clockTimeWithSeconds, dayOf, offsetMs } from "#shared/base/time/days.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { RecordedSheet } from "./day-sheet.ts";
import { type EntryLine, entryLines } from "./entry-lines.ts";

/** Papa's own test misses a formula that has a line break in it, or a space before it. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

const rowOf = (cells: (string | number)[]) => `${Papa.unparse([cells], { escapeFormulae: FORMULA })}\r\n`;

/** Excel takes a file for UTF-8 only if it starts with a byte order mark. */
export const CSV_HEAD = `\uFEFF${rowOf(["Entry", "Recorded", "Happened", "Zone", "By", "Desk", "Action", "Subject", "Particulars"])}`;

/** "UTC+13:00". It tells apart the two passes through the hour that the clocks repeat. */
function zoneText(time: Instant, zone: string): string {
  const minutes = offsetMs(time, zone) / MINUTE_MS;
  return `UTC${minutes < 0 ? "-" : "+"}${new Date(Math.abs(minutes) * MINUTE_MS).toISOString().slice(11, 16)}`;
}

function csvRow(line: EntryLine, zone: string): string {
  const { n, recordedAt, happenedAt, by, desk, action, subject, particulars } = line;
  const times = [recordedAt, happenedAt].map((time) => `${dayOf(time, zone)} ${clockTimeWithSeconds(time, zone)}`);
  return rowOf([n, ...times, zoneText(happenedAt, zone), by, desk, action, subject?.title ?? "", particulars]);
}

/** One row an entry: the day's own, then the later ones about it. */
export const entryCsvRows = (sheet: RecordedSheet): string[] =>
  entryLines(sheet, [...sheet.entries, ...sheet.later]).map((line) => csvRow(line, sheet.network.timeZone));
