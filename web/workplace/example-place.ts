import { areasAt, areasOf } from "#shared/network/lookup.ts";
import { plainName } from "#shared/network/names.ts";
import type { Workplace } from "./workplace.ts";

/** A place from the middle of the sheet, for examples of what to type. */
export function examplePlace({ network, diagrams }: Workplace) {
  const areas = diagrams().flatMap(({ id }) => areasOf(network(), id));
  const places = network().lines.flatMap(({ id, places }) =>
    places.filter(({ metres }) => areasAt(areas, { line: id, metres }).length > 0),
  );
  const { name = "", metres = 0 } = places[Math.floor(places.length / 2)] ?? {};
  return { name, typed: plainName(name), km: (metres / 1000).toFixed(1) };
}
