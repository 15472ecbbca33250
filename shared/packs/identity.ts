import type { Authority } from "../authorities/authority.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import { digestOf } from "../record/entry.ts";
import { packId } from "./fields.ts";
import type { PackedAuthority } from "./packed-authority.ts";

/**
 * Two installations give the same ids to different things. In a pack a thing is therefore named by its id and by
 * something that it was born with. It keeps that name wherever it is taken, so it is known again when it comes back.
 */
export const nameInPack = (id: string, born: unknown): string =>
  packId.safeParse(id).success ? id : `pack-${digestOf({ id, born }).slice(0, 20)}`;

const bornWith = (state: DiagramState): [string, unknown][] => [
  ...Object.values(state.authorities).map((one): [string, unknown] => [
    one.id,
    [one.kind, one.prepared.at, one.addressee.name],
  ]),
  ...Object.values(state.conditions).map((one): [string, unknown] => [one.id, [one.kind, one.from]]),
  ...Object.values(state.plannedWork).map((one): [string, unknown] => [
    one.id,
    [one.kind, (one.formerly[0] ?? one).from],
  ]),
  ...Object.values(state.bulletins).map((one): [string, unknown] => [one.id, [one.kind, one.number]]),
];

/** From ids on this record to names in a pack. */
export function packIds(state: DiagramState): (id: string) => string {
  const born = new Map(bornWith(state));
  return (id) => nameInPack(id, born.get(id));
}

/** And back. What this record lacks goes by its name in the pack. */
export function localIds(state: DiagramState): (name: string) => string {
  const ids = new Map(bornWith(state).map(([id, born]) => [nameInPack(id, born), id]));
  return (name) => ids.get(name) ?? name;
}

/** The same authority, with each of its references to others renamed. */
export const withReferences = <Some extends Authority | PackedAuthority>(
  authority: Some,
  rename: (id: string) => string,
): Some => ({
  ...authority,
  sharing: authority.sharing.map((shared) => ({ ...shared, authority: rename(shared.authority) })),
  cancels: authority.cancels && rename(authority.cancels),
  ...(authority.kind === "instruction" && authority.follows && { follows: rename(authority.follows) }),
  ...(authority.kind === "occupancy" && { advisedOf: authority.advisedOf?.map(rename) }),
  ...(authority.kind === "swa" &&
    authority.workArea && { workArea: { ...authority.workArea, authority: rename(authority.workArea.authority) } }),
});
