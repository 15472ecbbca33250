import type { Instant } from "#shared/base/units.ts";
import type { LegendRow, MarkSource } from "#shared/drawing/mark.ts";
import type { BriefingItem, BriefingScope, Finding, PreparationScope } from "#shared/model/briefing.ts";
import type { DiagramCommand } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Thing } from "#shared/model/entry-words.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "./attention.ts";
import type { Packing } from "./packing.ts";

export interface Midnight {
  now: Instant;
  /** A handover in progress still lists whatever changed after this entry, even if it has ended since. */
  briefingSince: number;
}

/** All that one folder adds to a diagram. */
export interface Subject {
  commands: readonly DiagramCommand[];
  /** All its commands ask where trains may be. */
  readsNextDoor?: true;
  /** Its parts of the state, with nothing in them. */
  empty(): Partial<DiagramState>;
  /** Its parts of the state, cut down to what the next day opens with. */
  carryOver(state: DiagramState, midnight: Midnight): Partial<DiagramState>;
  /** For drawing two days as one: its parts, with what `carryOver` trimmed from their things put back. */
  acrossMidnight?(earlier: DiagramState, later: DiagramState): Partial<DiagramState>;
  /** What its ids stand for, in History. */
  things?(state: DiagramState): Thing[];
  marks?: MarkSource;
  /** Lower marks are painted first, and their labels are placed first. Without this, a subject's go on top. */
  paintOrder?: number;
  legend?: readonly LegendRow[];
  /** What it adds to a handover of some areas. */
  briefing?(scope: BriefingScope): BriefingItem[];
  /** Manual 3.8.1: what should be put right before those areas are handed over. */
  findings?(scope: PreparationScope): Finding[];
  /** What it has for the controller to do. */
  attention?(outlook: Outlook): AttentionItem[];
  /** Which of its things a handover pack carries whole. Anything else that it briefs goes as words. */
  packings?: readonly Packing[];
}

/** For `things`: every value of a table, with its title. */
export const titled = <T extends { id: string }>(all: Record<string, T>, title: (one: T) => string): Thing[] =>
  Object.values(all).map((one) => ({ id: one.id, title: title(one) }));

/** The items of an earlier day's list that the later day's list lacks. */
export const notCarriedOver = <T extends { entry: number }>(earlier: readonly T[], later: readonly T[]) =>
  earlier.filter(({ entry }) => !later.some((one) => one.entry === entry));

/** Two days' tables as one. An id that both have gets the `merge` of its two values. */
export function mergeById<T>(earlier: Record<string, T>, later: Record<string, T>, merge: (later: T, earlier: T) => T) {
  const all = { ...earlier };
  for (const [id, thing] of Object.entries(later)) all[id] = earlier[id] ? merge(thing, earlier[id]) : thing;
  return all;
}
