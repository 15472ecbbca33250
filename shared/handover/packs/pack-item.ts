import { z } from "zod";
import type { Instant } from "#shared/base/units.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Network } from "#shared/network/network.ts";
import { type Packing, packItemOf, type TakenBy } from "#shared/subjects/contract/packing.ts";
import { type ListedSubject, SUBJECTS } from "#shared/subjects/index.ts";

type ListedItem = Extract<ListedSubject, { packings: unknown }>["packings"][number]["item"];

export const PACKINGS: readonly Packing[] = SUBJECTS.flatMap(({ packings = [] }) => packings);

/** An item of type "words" is briefed and signed for, with nothing to draw. */
export const packItemSchema = z.discriminatedUnion("type", [
  packItemOf("words", z.object({})),
  ...PACKINGS.map(({ item }) => item as ListedItem),
]);

export type PackItem = z.output<typeof packItemSchema>;

export const typeOf = ({ item }: Packing): string => item.shape.type.value;

export const packingOf = ({ type }: { type: string }) => PACKINGS.find((packing) => typeOf(packing) === type);

/** A pack's item as it is to stand on this record. Entries store it. */
export interface TakenItem {
  type: string;
  id: string;
  thing: unknown;
}

export const inkItem = (state: DiagramState, taken: TakenItem, entry: TakenBy): void =>
  packingOf(taken)?.ink(state, taken.id, taken.thing, entry);

/** Whether any point or span in a value, at any depth, is off this installation's network. */
function offNetwork(value: unknown, network: Network): boolean {
  if (typeof value !== "object" || !value) return false;
  if (Object.values(value).some((inner) => offNetwork(inner, network))) return true;
  if (!("line" in value)) return false;
  const { line, place, metres, from = metres, to = metres }: Record<string, unknown> = { ...value };
  const places = network.lines.find(({ id }) => id === line)?.places ?? [];
  const first = places[0];
  const last = places.at(-1);
  if (!first || !last || Number(from) < first.metres || Number(to) > last.metres) return true;
  return place !== undefined && !places.some((one) => one.id === place && one.metres === from);
}

/** Why an item cannot go on this diagram, if it cannot. It can still be entered by hand. */
export const itemFault = (item: PackItem, network: Network, now: Instant): string | undefined =>
  offNetwork(item.thing, network)
    ? "It names track that this installation's network does not have."
    : packingOf(item)?.fault?.(item.thing, item.id, now);
