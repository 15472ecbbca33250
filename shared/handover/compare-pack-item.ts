import { produce } from "immer";
import type { Instant } from "#shared/base/units.ts";
import { canonicalJson } from "#shared/ledger/entry.ts";
import type { DiagramView } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Said } from "#shared/model/handover.ts";
import { itemsToPack, packItem } from "./make-pack.ts";
import { localised } from "./packs/identity.ts";
import { inkItem, itemFault, PACKINGS, type PackItem, packingOf, type TakenItem } from "./packs/pack-item.ts";
import { saidOf } from "./sign-on.ts";

/** One item of a pack, compared with this record. */
export interface Comparison {
  verdict: "new" | "agrees" | "differs";
  /** Why the pack's version cannot be taken, if it cannot. */
  fault?: string;
  /** Each side's version, both worded here. */
  pack: Said;
  record?: Said;
  /** Anything on this record that holds the same track as the item. */
  warnings: string[];
  taken: TakenItem;
  /** The diagram with the pack's version on it, to draw. */
  preview?: DiagramState;
}

/** A stand-in for the entry that would take the item. It is later than any other, so a briefing lists the item. */
const PREVIEW_ENTRY = { n: Number.MAX_SAFE_INTEGER - 2, at: 0, by: "" };

const hasEnded = (state: DiagramState, item: PackItem, id: string) =>
  PACKINGS.some((packing) => {
    const own = packing.on(state)[id];
    return own && packing.hasEnded?.(own, packing === packingOf(item) ? item.thing : undefined);
  });

/** References are left out, as one side may no longer have what they refer to. */
const substanceOf = (item: PackItem) =>
  canonicalJson([item.type, packingOf(item)?.withReferences?.(item.thing, () => "") ?? item.thing]);

const withoutItem = (state: DiagramState, id: string) =>
  produce(state, (draft) => {
    for (const { on } of PACKINGS) delete on(draft)[id];
  });

/** Nothing is merged here. The incoming controller sees both versions, and says which stands. */
export function comparePackItem(sheet: DiagramView & { now: Instant }, areas: string[], item: PackItem): Comparison {
  const { state, network, now } = sheet;
  const unfit = itemFault(item, network, now);
  const taken = localised(sheet, unfit ? { ...item, type: "words", thing: {} } : item);
  const { id } = taken;
  const wordsIn = (some: DiagramState) =>
    itemsToPack({ ...sheet, state: some }, areas, now, 0).find((one) => one.id === id);
  const packing = packingOf(item);
  const own = packing && wordsIn(state);
  const asPacked = { id, kind: item.kind, title: item.title, lines: item.lines };
  const known = { taken, record: own && saidOf(own), pack: asPacked, warnings: [] };
  if (unfit || !packing) return { ...known, verdict: own ? "differs" : "new", fault: unfit };

  const bare = withoutItem(state, id);
  const preview = produce(bare, (draft) => inkItem(draft, structuredClone(taken), PREVIEW_ENTRY));
  const packed = wordsIn(preview);
  if (!packed || (bare !== state && !own))
    return { ...known, verdict: own ? "differs" : "new", fault: "It is not in effect on these areas." };
  const ended = hasEnded(state, item, id);
  const agrees = own && !ended && substanceOf(packItem(state, own)) === substanceOf(item);
  return {
    ...known,
    verdict: agrees ? "agrees" : own ? "differs" : "new",
    fault: ended ? "It has ended on this record, which is later news." : undefined,
    pack: saidOf(packed),
    warnings: (!ended && packing.warnings?.(packing.on(preview)[id], { ...sheet, state: preview })) || [],
    preview,
  };
}
