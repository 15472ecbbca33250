import type { Day } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { RecordTable } from "../store/record-table.ts";
import type { Tip } from "./head.ts";

/** The entries recorded on a day are numbers `first` to `first + count - 1`. `hash` is the last one's. */
export interface DayExtent {
  day: Day;
  first: number;
  count: number;
  hash: string;
}

export const extentEndingAt = ({ day, n, position, hash }: Tip): DayExtent => ({
  day,
  first: n - position,
  count: position + 1,
  hash,
});

export async function storedEntry(table: RecordTable, record: string, n: number): Promise<Entry> {
  const entry = await table.entry(record, n);
  if (!entry) throw new Error(`Entry ${n} is missing from the record of ${record}.`);
  return entry;
}

/** The last entry recorded on or before a day. Days never go backwards, so bisection finds it with no index. */
export async function lastEntryBy(table: RecordTable, record: string, tip: Tip, day: Day): Promise<Tip | undefined> {
  if (tip.day <= day) return tip;
  let found: Tip | undefined;
  let low = 1;
  let high = tip.n - tip.position - 1;
  // Yesterday is asked for most, and ends just before today's opening.
  for (let probe = high; low <= high; probe = Math.ceil((low + high) / 2)) {
    const entry = await storedEntry(table, record, probe);
    if (entry.day <= day) {
      found = entry;
      low = probe + 1;
    } else high = entry.n - entry.position - 1;
  }
  return found;
}
