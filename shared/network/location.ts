import { z } from "zod";
import { nameText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { lineOf } from "./lookup.ts";
import { requireMarker } from "./markers.ts";
import { didYouMean, plainName } from "./names.ts";
import {
  type Line,
  type Marker,
  type MarkerId,
  markerNumberText,
  type Network,
  type Place,
  type Point,
} from "./network.ts";

export const locationSchema = z.union(
  [
    z.strictObject({ place: nameText }),
    z.strictObject({ km: z.number().min(0).max(10_000) }),
    z.strictObject({ signal: markerNumberText, place: nameText.optional() }),
    z.strictObject({ points: markerNumberText, place: nameText.optional() }),
  ],
  'must be { "place": "Name" } or { "km": 12.34 }, or { "signal": "4R" } or { "points": "7" } with its "place"',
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

type MarkerLocation = Extract<Location, { signal: string } | { points: string }>;

export const isAtMarker = (location: Location): location is MarkerLocation =>
  "signal" in location || "points" in location;

export function markerLocation({ kind, number, place }: MarkerId): Location {
  const station = place ? { place } : {};
  return kind === "signal" ? { signal: number, ...station } : { points: number, ...station };
}

/** The signal or points that a request names. Its station may be left out where the number is enough. */
export function markerAt(line: Line, location: MarkerLocation, field: string): Marker {
  const place = location.place && placeNamed(line, location.place, field).id;
  return "signal" in location
    ? requireMarker(line, { kind: "signal", number: location.signal, place }, field)
    : requireMarker(line, { kind: "points", number: location.points, place }, field);
}

/** Where a request's location is. A signal or points is at its own meterage. `field` names it in a refusal. */
export function locate(network: Network, lineId: string, location: Location, field = "at"): Point {
  const line = lineOf(network, lineId);
  if (isAtMarker(location)) return { line: line.id, metres: markerAt(line, location, field).metres };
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
