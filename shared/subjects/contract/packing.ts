import { z } from "zod";
import type { Instant } from "#shared/base/units.ts";
import type { DiagramView, Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { DescribeContext } from "#shared/model/entry-words.ts";
import { packId, packList, packText, trueFlag } from "#shared/model/pack-fields.ts";
/** The entry that takes a pack's item onto a diagram. */
export interface TakenBy {
  n: number;
  at: Instant;
  by: string;
}

/**
 * How one type of thing travels in a handover pack. Its type is `Own` on a diagram, `Packed` in a pack, and `Taken` in
 * the entry that takes it from a pack.
 */
export interface Packing<Item extends z.ZodObject = z.ZodObject, Own = unknown, Packed = unknown, Taken = Packed> {
  /** Made with `packItemOf`. Packs and entries store what this schema keeps, which is nothing local to one record. */
  item: Item;
  on(state: DiagramState): Record<string, Own>;
  /** The fields that never change, which name the thing in a pack. Without this its id is the same everywhere. */
  fingerprint?(own: Own): unknown;
  /** What to pack, if that is not the thing as it stands. */
  pack?(own: Own): object;
  /** Whether to pack a thing that is still too far ahead for a handover to brief. */
  isStillToCome?(own: Own, now: Instant): boolean;
  /** The same thing, with each id by which it refers to another renamed. */
  withReferences?(packed: Packed, rename: (id: string) => string): Packed;
  /** Why the thing cannot go on a diagram, if it cannot. */
  fault?(packed: Packed, id: string, now: Instant): string | undefined;
  /** Adds the fields that the thing needs on this diagram. */
  localise?(packed: Packed, id: string, here: DiagramView): Taken;
  /** Whether the thing has ended on this diagram, which is later news than the pack's. */
  hasEnded?(own: Own, packed: Packed | undefined): boolean;
  /** What the incoming controller must hear once it is on the diagram. */
  warnings?(own: Own, here: DiagramView): string[];
  /** What History adds about it to the entry that takes it. */
  describe?(taken: Taken, say: DescribeContext): string;
  requireRoom?(situation: Situation): void;
  /** Puts the thing on the diagram, where it blocks, shows and is worked like anything that began there. */
  ink(state: DiagramState, id: string, taken: Taken, entry: TakenBy): void;
}

export const packing = <Item extends z.ZodObject<{ thing: z.ZodType }>, Own, Taken = z.output<Item["shape"]["thing"]>>(
  definition: Packing<Item, Own, z.output<Item["shape"]["thing"]>, Taken>,
) => definition;

/** The schema of one type of item. The text is for the PDF: a screen words `thing` afresh, to show what is taken. */
export const packItemOf = <const Type extends string, Thing extends z.ZodType>(type: Type, thing: Thing) =>
  z.object({
    id: packId,
    kind: packText.max(80),
    title: packText.max(200),
    lines: packList(packText),
    written: trueFlag.optional(),
    type: z.literal(type),
    thing,
  });
