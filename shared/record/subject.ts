import type { Instant } from "../time/units.ts";
import type { Command } from "./command.ts";
import type { DiagramState } from "./diagram-state.ts";

export interface Midnight {
  now: Instant;
  /** A handover in progress still lists whatever changed after this entry, even if it has ended since. */
  briefingSince: number;
}

/** One folder's share of a diagram's record. */
export interface Subject {
  commands: readonly Command[];
  /** Its parts of the state, cut down to what the next day opens with. */
  carryOver(state: DiagramState, midnight: Midnight): Partial<DiagramState>;
}

export const keeping = <T>(things: Record<string, T>, keep: (thing: T) => boolean): Record<string, T> =>
  Object.fromEntries(Object.entries(things).filter(([, thing]) => keep(thing)));
