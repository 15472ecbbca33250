import type { BriefingItem } from "../control/briefing-item.ts";
import { newHandover } from "../control/handover.ts";
import { itemsInEffect, type Sheet } from "../control/walk.ts";
import { HANDOVER_LIMITS } from "../limits/handover.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import { pastLimit } from "../record/refusal.ts";
import type { Instant } from "../time/units.ts";
import { lastTime } from "../trains/train.ts";
import { packIds, withReferences } from "./identity.ts";
import { contentsOf, PACK_FORMAT, type Pack, type PackCover, packDigest } from "./pack.ts";
import { type PackItem, packItemSchema } from "./pack-item.ts";

const NOBODY = { user: "", name: "", desk: "" };
const BY_HAND = "This could not be packed. Enter it on the new diagram from these words.";

/**
 * What a handover that began at `now` would brief, with each metro service by itself (manual 3.9.1) and with every
 * closure that is planned. Whatever has changed after the entry `since` is in it too, ended or not.
 */
export function itemsToPack(sheet: Sheet, areas: string[], now: Instant, since = Number.MAX_SAFE_INTEGER - 1) {
  const terms = { id: "", areas, process: "secondary", outgoing: NOBODY, incoming: NOBODY } as const;
  const state = { ...sheet.state, handovers: { "": newHandover(terms, { entry: since, at: now }) } };
  const network = { ...sheet.network, diagrams: sheet.network.diagrams.map((one) => ({ ...one, metro: false })) };
  const items = itemsInEffect({ ...sheet, network, state }, areas, since);
  const closures = itemsInEffect(sheet, areas).filter(({ id }) => (sheet.state.plannedWork[id]?.until ?? 0) > now);
  return [...items, ...closures.filter((closure) => !items.some(({ id }) => id === closure.id))];
}

function thingOf(state: DiagramState, id: string, rename: (id: string) => string): object | undefined {
  const [train, authority, condition] = [state.trains[id], state.authorities[id], state.conditions[id]];
  if (train) return { type: "train", id, thing: { ...train, last: lastTime(train) } };
  if (authority) return { type: "authority", thing: withReferences(authority, rename) };
  if (condition) {
    const advised = condition.advised.filter(({ entry }) => entry > condition.stated);
    return { type: "condition", thing: { ...condition, advised } };
  }
  if (state.plannedWork[id]) return { type: "work", thing: state.plannedWork[id] };
  return state.bulletins[id] && { type: "bulletin", thing: state.bulletins[id] };
}

/** Read through the pack's own schema, which leaves out all that belongs to this record alone. */
export function packItem(state: DiagramState, item: BriefingItem, rename = packIds(state)): PackItem {
  const { kind, title, lines, signedFor } = item;
  const said = { id: rename(item.id), kind, title, lines, ...(signedFor && { written: true as const }) };
  const thing = thingOf(state, item.id, rename);
  const packed = thing && packItemSchema.safeParse(JSON.parse(JSON.stringify({ ...said, ...thing }))).data;
  return packed ?? { ...said, type: "words", thing: {}, lines: thing ? [BY_HAND, ...lines] : lines };
}

/** Manual 3.9.2: all that is in effect on some areas. It needs no server. */
export function makePack(sheet: Sheet, cover: PackCover): Pack {
  const rename = packIds(sheet.state);
  const items = itemsToPack(sheet, cover.areas, cover.madeAt).map((item) => packItem(sheet.state, item, rename));
  if (items.length > HANDOVER_LIMITS.packItems)
    throw pastLimit(`A pack holds at most ${HANDOVER_LIMITS.packItems} items. Make one for each area.`);
  return { plotline: "pack", format: PACK_FORMAT, cover, items, digest: packDigest(contentsOf({ cover, items })) };
}
