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

export const lines = (...some: (string | undefined)[]) => some.filter(Boolean).join("\n");
export const wholeDay = ({ day, network }: DaySheet): Interval => dayBounds(day, network.timeZone);
export const during = ({ start, end }: Interval, from: Instant, until = Infinity) => from < end && until >= start;
export const clockOf = (sheet: DaySheet) => (time: Instant) =>
  timeText(time, wholeDay(sheet).start, sheet.network.timeZone);
