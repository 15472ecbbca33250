import { digestOf } from "#shared/ledger/entry.ts";
import type { DiagramView } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { packId } from "#shared/model/pack-fields.ts";
import { PACKINGS, type PackItem, packingOf, type Taken } from "./pack-item.ts";

/**
 * Two installations give the same ids to different things. In a pack a thing is therefore named by its id and by
 * something that it was born with. It keeps that name wherever it is taken, so it is known again when it comes back.
 */
const nameInPack = (id: string, born: unknown): string =>
  packId.safeParse(id).success ? id : `pack-${digestOf({ id, born }).slice(0, 20)}`;

const bornWith = (state: DiagramState): [string, unknown][] =>
  PACKINGS.flatMap(({ on, bornWith }) =>
    bornWith ? Object.entries(on(state)).map(([id, own]): [string, unknown] => [id, bornWith(own)]) : [],
  );

/** From ids on this record to names in a pack. */
export function packIds(state: DiagramState): (id: string) => string {
  const born = new Map(bornWith(state));
  return (id) => nameInPack(id, born.get(id));
}

/** From names in a pack to ids on this record. What this record lacks goes by its name in the pack. */
export function localIds(state: DiagramState): (name: string) => string {
  const ids = new Map(bornWith(state).map(([id, born]) => [nameInPack(id, born), id]));
  return (name) => ids.get(name) ?? name;
}

/** A pack's item under this record's ids. */
export function localised(here: DiagramView, item: PackItem): Taken {
  const localId = localIds(here.state);
  const id = localId(item.id);
  const packing = packingOf(item);
  const thing = packing?.withReferences?.(item.thing, localId) ?? item.thing;
  return { type: item.type, id, thing: packing?.localise?.(thing, id, here) ?? thing };
}
