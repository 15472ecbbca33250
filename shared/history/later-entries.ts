import { RECORD_LIMITS } from "../limits/record.ts";
import { fold, OPEN_DAY } from "../record/book.ts";
import { diagramBook } from "../record/diagram-book.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import type { Entry } from "../record/entry.ts";
import { addDays, dayBounds, dayOf } from "../time/days.ts";
import type { Day } from "../time/units.ts";
import { isFields } from "./fact-words.ts";

/** What these record goes on from when it happened, so it may cover a whole day after that. */
const LASTING = ["record-condition", "record-manual-warrant"];

/** These are dated when they are done, and change something that may be on an earlier sheet. */
const AMENDS = /^strike-|^accept-note$|^acknowledge-audit$/;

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
    if (happenedAt >= end) return AMENDS.test(command) && isFields(fact) && Object.values(fact).some(isOnSheet);
    if (happenedAt < start && !LASTING.includes(command)) return false;
    if (id) onSheet.add(id);
    return true;
  });
}

/** A day's state with what was later recorded about it, and nothing else of the days that followed. */
export const completed = (own: DiagramState, later: readonly Entry[]): DiagramState => fold(diagramBook, own, later);
