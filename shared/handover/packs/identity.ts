import { digestOf } from "#shared/ledger/entry.ts";
import type { DiagramView } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { packId } from "#shared/model/pack-fields.ts";
import { PACKINGS, type PackItem, packingOf, type TakenItem } from "./pack-item.ts";

/**
 * Two installations give the same ids to different things. In a pack a thing is therefore named by a digest of its id
 * and its fingerprint. It keeps that name wherever it is taken, so it is known again when it comes back. The key `born`
 * is part of the digest, so it is never renamed.
 */
const nameInPack = (id: string, fingerprint: unknown): string =>
  packId.safeParse(id).success ? id : `pack-${digestOf({ id, born: fingerprint }).slice(0, 20)}`;

const fingerprintsIn = (state: DiagramState): [string, unknown][] =>
  PACKINGS.flatMap(({ on, fingerprint }) =>
    fingerprint ? Object.entries(on(state)).map(([id, own]): [string, unknown] => [id, fingerprint(own)]) : [],
  );

/** From ids on this record to names in a pack. */
export function packIds(state: DiagramState): (id: string) => string {
  const fingerprints = new Map(fingerprintsIn(state));
  return (id) => nameInPack(id, fingerprints.get(id));
}

/** From names in a pack to ids on this record. A thing that this record lacks goes by its name in the pack. */
export function localIds(state: DiagramState): (name: string) => string {
  const ids = new Map(fingerprintsIn(state).map(([id, fingerprint]) => [nameInPack(id, fingerprint), id]));
  return (name) => ids.get(name) ?? name;
}

/** A pack's item under this record's ids. */
export function localised(here: DiagramView, item: PackItem): TakenItem {
  const localId = localIds(here.state);
  const id = localId(item.id);
  const packing = packingOf(item);
  const thing = packing?.withReferences?.(item.thing, localId) ?? item.thing;
  return { type: item.type, id, thing: packing?.localise?.(thing, id, here) ?? thing };
}
