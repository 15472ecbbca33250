import { produce } from "immer";
import { unprovidedOverlaps } from "../authorities/conflicts.ts";
import { titleOf } from "../authorities/titles.ts";
import { trackText } from "../authorities/track.ts";
import type { Said } from "../control/handover.ts";
import { saidOf } from "../control/sign-on.ts";
import type { Sheet } from "../control/walk.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import { canonicalJson } from "../record/entry.ts";
import type { Instant } from "../time/units.ts";
import { faultOf } from "./faults.ts";
import { withReferences } from "./identity.ts";
import { inkItem, localised, type Taken } from "./ink-item.ts";
import { itemsToPack, packItem } from "./make-pack.ts";
import type { PackItem } from "./pack-item.ts";

/** One item of a pack, held against this record. */
export interface Comparison {
  verdict: "new" | "agrees" | "differs";
  /** Why the pack's version cannot be taken, if it cannot. */
  fault?: string;
  /** Each side's version, both worded here. */
  pack: Said;
  record?: Said;
  /** The track that it holds, and anything on this record that holds the same. */
  warnings: string[];
  taken: Taken;
  /** The diagram with the pack's version on it, to draw. */
  preview?: DiagramState;
}

/** Later than any entry, so that a briefing lists it. */
const UNINKED = { n: Number.MAX_SAFE_INTEGER - 2, at: 0, by: "" };

function hasEnded({ authorities, conditions, plannedWork, bulletins }: DiagramState, item: PackItem, id: string) {
  const cleared = conditions[id]?.cleared && !(item.type === "condition" && item.thing.cleared);
  return !!(
    authorities[id]?.ended ??
    conditions[id]?.struck ??
    plannedWork[id]?.cancelled ??
    bulletins[id]?.cancelled ??
    cleared
  );
}

/** References are left out, as one side may no longer have what they refer to. */
const substanceOf = (item: PackItem) =>
  canonicalJson([item.type, item.type === "authority" ? withReferences(item.thing, () => "") : item.thing]);

const without = (state: DiagramState, id: string) =>
  produce(state, (draft) => {
    for (const things of [draft.trains, draft.authorities, draft.conditions, draft.plannedWork, draft.bulletins])
      delete things[id];
  });

function trackWarnings(state: DiagramState, { network }: Sheet, id: string): string[] {
  const authority = state.authorities[id];
  if (!authority) return [];
  return unprovidedOverlaps(authority, { state, network }).map(
    ({ other, shared }) => `${titleOf(other)} on this diagram also holds ${trackText(network, shared)}.`,
  );
}

/** Nothing is merged here. The incoming controller sees both versions, and says which stands. */
export function compare(sheet: Sheet & { now: Instant }, areas: string[], item: PackItem): Comparison {
  const { state, network, now } = sheet;
  const unfit = faultOf(item, network, now);
  const taken = localised(sheet, unfit ? { ...item, type: "words", thing: {} } : item);
  const { id } = taken;
  const wordsIn = (some: DiagramState) =>
    itemsToPack({ ...sheet, state: some }, areas, now, 0).find((one) => one.id === id);
  const own = item.type === "words" ? undefined : wordsIn(state);
  const asPacked = { id, kind: item.kind, title: item.title, lines: item.lines };
  const known = { taken, record: own && saidOf(own), pack: asPacked, warnings: [] };
  if (unfit || item.type === "words") return { ...known, verdict: own ? "differs" : "new", fault: unfit };

  const bare = without(state, id);
  const preview = produce(bare, (draft) => inkItem(draft, structuredClone(taken), UNINKED));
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
    warnings: ended ? [] : trackWarnings(preview, sheet, id),
    preview,
  };
}
