import type { AttentionItem, Outlook } from "../attention/item.ts";
import type { BriefingItem, BriefingScope, Finding, PreparationScope } from "../control/briefing-item.ts";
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
  /** What it adds to a handover of some areas. */
  briefing?(scope: BriefingScope): BriefingItem[];
  /** Manual 3.8.1: what should be put right before those areas are handed over. */
  findings?(scope: PreparationScope): Finding[];
  /** What it has for the controller to do. */
  attention?(outlook: Outlook): AttentionItem[];
}

export const keeping = <T>(things: Record<string, T>, keep: (thing: T) => boolean): Record<string, T> =>
  Object.fromEntries(Object.entries(things).filter(([, thing]) => keep(thing)));
