import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { addDays, dayBounds, dayOf } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { fold, OPEN_DAY } from "#shared/ledger/reducer.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { COMMANDS, diagramReducer } from "#shared/railway/commands.ts";

/** The days on which a fact about this one may still be recorded: two, or three if the clocks go forward. */
export function daysAfter(day: Day, zone: string): Day[] {
  const last = dayOf(dayBounds(day, zone).end - 1 + RECORD_LIMITS.factAgeMs, zone);
  const days: Day[] = [];
  for (let next = addDays(day, 1); next <= last; next = addDays(next, 1)) days.push(next);
  return days;
}

/** Of the entries that follow a day's own, those that date a fact on it, or strike through something that it has. */
export function entriesAbout(day: Day, zone: string, own: DiagramState, following: readonly Entry[]): Entry[] {
  const { start, end } = dayBounds(day, zone);
  const onSheet = new Set(Object.values(own).flatMap((part) => Object.keys(part ?? {})));
  const isOnSheet = (value: unknown) => typeof value === "string" && onSheet.has(value);
  return following.filter(({ command, happenedAt, fact, id }) => {
    if (command === OPEN_DAY) return false;
    const reachesBack = COMMANDS.get(command)?.reachesBack;
    if (happenedAt >= end) return reachesBack === "amends" && Object.values(fact ?? {}).some(isOnSheet);
    if (happenedAt < start && reachesBack !== "lasts") return false;
    if (id) onSheet.add(id);
    return true;
  });
}

/** A day's state with what was later recorded about it, and nothing else of the days that followed. */
export const withLaterEntries = (own: DiagramState, later: readonly Entry[]): DiagramState =>
  fold(diagramReducer, own, later);
