import { timeText } from "../authorities/titles.ts";
import type { DaySheet } from "../history/day-sheet.ts";
import { dayBounds } from "../time/days.ts";
import type { Instant } from "../time/units.ts";
import type { Block, Cell } from "./blocks.ts";

export interface Period {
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
export const wholeDay = ({ day, network }: DaySheet): Period => dayBounds(day, network.timeZone);
export const during = ({ start, end }: Period, from: Instant, until = Infinity) => from < end && until >= start;
export const clockOf = (sheet: DaySheet) => (time: Instant) =>
  timeText(time, wholeDay(sheet).start, sheet.network.timeZone);
export const nameIn = (things: readonly { id: string; name: string }[], id: string) =>
  things.find((thing) => thing.id === id)?.name ?? id;
export const areaNames = ({ network }: DaySheet, ids: string[]) =>
  ids.map((id) => nameIn(network.areas, id)).join(", ");
