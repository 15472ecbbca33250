import { produce, setAutoFreeze } from "immer";
import type { Instant } from "#shared/base/units.ts";
import type { Entry } from "./entry.ts";

// Freezing walks a whole day's state, which a sheet with thousands of times cannot spare.
setAutoFreeze(false);

/** A day's first entry. Its fact is the state still in effect, so the day can be read alone. */
export const OPEN_DAY = "open-day";

/** How one kind of record is read: a diagram's, the accounts', the network's. */
export interface Reducer<State extends object> {
  empty(): State;
  /** Changes `state` as the entry says. It may keep parts of the entry, which is its own copy. */
  apply(state: State, entry: Entry): void;
  /** The state that the next day opens with. */
  carryOver(state: State, now: Instant): State;
}

/** A state stored by an older release lacks the subjects added since. They start empty. */
export const restoreState = <State extends object>(reducer: Reducer<State>, stored: unknown): State =>
  Object.assign(reducer.empty(), stored);

/**
 * The state after `entries`. The given state is left as it was, and whatever they did not touch is the same object in
 * both, so a screen can tell what to repaint.
 */
export function fold<State extends object>(reducer: Reducer<State>, state: State, entries: readonly Entry[]): State {
  const opening = entries.findLastIndex((entry) => entry.command === OPEN_DAY);
  const applyRest = (target: State) => {
    for (const entry of entries.slice(opening + 1))
      reducer.apply(target, { ...entry, fact: structuredClone(entry.fact) });
  };
  if (opening < 0) return produce(state, (draft) => applyRest(draft as State));
  const opened = restoreState(reducer, structuredClone(entries[opening]?.fact));
  applyRest(opened);
  return opened;
}

/** Thrown on an entry that a later release wrote. The reader is out of date, and must not skip the entry. */
export class UnknownEntry extends Error {}
