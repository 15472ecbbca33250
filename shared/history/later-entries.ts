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
  return following.filter(({ command, happenedAt, fact, id }) => {
    if (happenedAt >= end) return command.startsWith("strike-") && isFields(fact) && onSheet.has(String(fact.id));
    if (happenedAt < start && !LASTING.includes(command)) return false;
    if (id) onSheet.add(id);
    return true;
  });
}

/**
 * A day's state with what was later recorded about it. `following` runs unbroken as far as the last such entry. Their
 * openings are passed over: a day carries over only what is in effect, and would lose this one's Ⓐs and ended things.
 */
export function completed(own: DiagramState, following: readonly Entry[]): DiagramState {
  const inked = following.filter(({ command }) => command !== OPEN_DAY);
  return { ...fold(diagramBook, own, inked), holders: own.holders, dutiesDone: own.dutiesDone };
}
