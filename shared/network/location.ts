import { z } from "zod";
import { nameText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { lineOf } from "./lookup.ts";
import { didYouMean, plainName } from "./names.ts";
import type { Line, Network, Place, Point } from "./network.ts";

export const locationSchema = z.union(
  [z.strictObject({ place: nameText }), z.strictObject({ km: z.number().min(0).max(10_000) })],
  'must be { "place": "Name" } or { "km": 12.34 }',
);
export type Location = z.infer<typeof locationSchema>;

export const namesOf = (place: Place): string[] => [place.name, ...(place.aliases ?? [])];

/** 31.25 km */
export const kmText = (metres: number): string => `${(metres / 1000).toFixed(metres % 10 === 0 ? 2 : 3)} km`;

function placeNamed(line: Line, name: string, field: string): Place {
  const wanted = plainName(name);
  const place =
    line.places.find((place) => namesOf(place).some((own) => plainName(own) === wanted)) ??
    line.places.find((place) => place.id === name);
  if (place) return place;
  const names = line.places.map((place) => place.name);
  throw invalid("unknown-place", `There is no "${name}" on the ${line.name}.${didYouMean(name, names)}`, field);
}

/** Where a request's location is. `field` names it in a refusal. */
export function locate(network: Network, lineId: string, location: Location, field = "at"): Point {
  const line = lineOf(network, lineId);
  if ("place" in location) {
    const place = placeNamed(line, location.place, field);
    return { line: line.id, metres: place.metres, place: place.id };
  }
  const metres = Math.round(location.km * 1000);
  const start = line.places[0]?.metres ?? 0;
  const end = line.places.at(-1)?.metres ?? 0;
  if (metres < start || metres > end) {
    const extent = `${kmText(start)} to ${kmText(end)}`;
    throw invalid("off-the-line", `${kmText(metres)} is off the ${line.name}, which runs from ${extent}.`, field);
  }
  return { line: line.id, metres };
}

export const placeAt = (network: Network, point: Point): Place | undefined =>
  network.lines.find((line) => line.id === point.line)?.places.find((place) => place.id === point.place);

/** "Huntly", or "575.20 km" */
export const pointName = (network: Network, point: Point): string =>
  placeAt(network, point)?.name ?? kmText(point.metres);
