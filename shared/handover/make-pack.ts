import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { pastLimit } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import { isOpen } from "#shared/model/authority.ts";
import type { BriefingItem } from "#shared/model/briefing.ts";
import type { DiagramView } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { newHandover } from "#shared/model/handover.ts";
import type { PackCover } from "#shared/model/pack-cover.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import { alternativesOf } from "#shared/model/presence/fix.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { presencesOn } from "#shared/model/presence/presence.ts";
import { placedPoint } from "#shared/network/steps.ts";
import { packIds } from "./packs/identity.ts";
import { contentsOf, PACK_FORMAT, type Pack, packDigest } from "./packs/pack.ts";
import { PACKINGS, type PackItem, packItemSchema, typeOf } from "./packs/pack-item.ts";
import { itemsInEffect } from "./walk.ts";

const NOBODY = { user: "", name: "", desk: "" };
const BY_HAND = "This could not be packed. Enter it on the new diagram from these words.";

/**
 * What a handover that began at `now` would brief, with each metro service by itself (manual 3.9.1) and with every
 * closure that is planned. Whatever has changed after the entry `since` is in it too, ended or not.
 */
export function itemsToPack(sheet: DiagramView, areas: string[], now: Instant, since = Number.MAX_SAFE_INTEGER - 1) {
  const terms = { id: "", areas, process: "secondary", outgoing: NOBODY, incoming: NOBODY } as const;
  const state = { ...sheet.state, handovers: { "": newHandover(terms, { entry: since, at: now }) } };
  const network = { ...sheet.network, diagrams: sheet.network.diagrams.map((one) => ({ ...one, metro: false })) };
  const items = itemsInEffect({ ...sheet, network, state, now }, areas, since);
  const isStillToCome = ({ id }: BriefingItem) =>
    PACKINGS.some(({ on, isStillToCome }) => on(state)[id] && isStillToCome?.(on(state)[id], now));
  const later = itemsInEffect({ ...sheet, now }, areas).filter(isStillToCome);
  return [...items, ...later.filter((one) => !items.some(({ id }) => id === one.id))];
}

function thingOf(state: DiagramState, id: string, rename: (id: string) => string): object | undefined {
  const packing = PACKINGS.find(({ on }) => on(state)[id]);
  if (!packing) return undefined;
  const own = packing.on(state)[id];
  const thing = packing.pack?.(own) ?? own;
  return {
    type: typeOf(packing),
    thing: packing.withReferences?.(thing, rename) ?? thing,
    ...(!packing.fingerprint && { id }),
  };
}

/** Read through the pack's own schema, which leaves out all that belongs to this record alone. */
export function packItem(state: DiagramState, item: BriefingItem, rename = packIds(state)): PackItem {
  const { kind, title, lines, signedFor } = item;
  const said = { id: rename(item.id), kind, title, lines, ...(signedFor && { written: true as const }) };
  const thing = thingOf(state, item.id, rename);
  const packed = thing && packItemSchema.safeParse(JSON.parse(JSON.stringify({ ...said, ...thing }))).data;
  return packed ?? { ...said, type: "words", thing: {}, lines: thing ? [BY_HAND, ...lines] : lines };
}

/** A pack leaves out authorities that have ended, so where one of those last put a train goes as a time of that train. */
function withClearedTrains(traffic: Traffic): DiagramState {
  const trains = { ...traffic.state.trains };
  for (const { id, number, verified, journey } of presencesOn(traffic)) {
    if (!verified || verified.seen.source === "time") continue;
    const { line, metres, place, event, time, entry, atLeast, source } = verified.seen;
    const isPacked = (one: Authority) =>
      isOpen(one) && (source === "authority" || one.calls.some((call) => call.entry === entry));
    if (source !== "clearance" && journey.authorities.some(isPacked)) continue;
    const roadOf = ({ roads }: Fix) => (roads.length === 1 ? roads[0] : undefined);
    const others = alternativesOf(verified.otherwise).map((fix) => ({
      ...placedPoint(traffic.network, fix.seen),
      track: roadOf(fix),
    }));
    const orAt = others.length > 0 ? others : undefined;
    const position = {
      line,
      metres,
      place,
      event,
      time,
      entry,
      atLeast,
      track: roadOf(verified),
      orAt,
      confirmed: true,
    } as const;
    const row = trains[id] ?? { id, number, times: [], revised: 0 };
    trains[id] = { ...row, times: [...row.times, position], finished: undefined, gone: undefined };
  }
  return { ...traffic.state, trains };
}

/** Manual 3.9.2: all that is in effect on some areas. It needs no server. */
export function makePack(sheet: DiagramView, cover: PackCover): Pack {
  const rename = packIds(sheet.state);
  const state = withClearedTrains({ ...sheet, now: cover.madeAt });
  const items = itemsToPack(sheet, cover.areas, cover.madeAt).map((item) => packItem(state, item, rename));
  if (items.length > HANDOVER_LIMITS.packItems)
    throw pastLimit(`A pack holds at most ${HANDOVER_LIMITS.packItems} items. Make one for each area.`);
  return { plotline: "pack", format: PACK_FORMAT, cover, items, digest: packDigest(contentsOf({ cover, items })) };
}
