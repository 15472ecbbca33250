import { dayBounds, timeText } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import type { DaySheet } from "../history/day-sheet.ts";
import type { Block, Cell } from "./blocks.ts";

export interface Interval {
  start: Instant;
  end: Instant;
}

/** A table under its heading. Each column is its title and its share of the width. */
export const section = (heading: string, columns: Record<string, number>, rows: Cell[][], none = "None."): Block[] => [
  { kind: "heading", text: heading },
  rows.length === 0
    ? { kind: "small", text: none }
    : { kind: "table", columns: Object.entries(columns).map(([title, share]) => ({ title, share })), rows },
];

/** A table of labels and their values. A row whose value is undefined is left out. */
export const factTable = (rows: [label: string, text: string | undefined][]): Block => ({
  kind: "table",
  columns: [{ title: "" }, { title: "", share: 4 }],
  rows: rows.flatMap(([label, text]) => (text === undefined ? [] : [[{ text: label, bold: true }, text]])),
});

export const joinLines = (...some: (string | undefined)[]) => some.filter(Boolean).join("\n");
export const wholeDay = ({ day, network }: DaySheet): Interval => dayBounds(day, network.timeZone);
export const overlaps = ({ start, end }: Interval, from: Instant, until = Infinity) => from < end && until >= start;
export const clockOf = (sheet: DaySheet) => (time: Instant) =>
  timeText(time, wholeDay(sheet).start, sheet.network.timeZone);
