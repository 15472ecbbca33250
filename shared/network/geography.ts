import { HOUR_MS } from "#shared/base/units.ts";
import { isAtMarker, kmText, type Location, locate, markerAt, markerLocation } from "./location.ts";
import { lineOf, spanBetween } from "./lookup.ts";
import { markerKey, markerLabel, markerName } from "./markers.ts";
import type { Line, Marker, MarkerId, Network, Place, Point, SafeWorkingSystem, Span } from "./network.ts";
import type { Track } from "./roads.ts";
import { type Heading, partsOn } from "./track.ts";

/** A point with the name that it had when it was inked. */
export interface Limit extends Point {
  name: string;
  /** The signal or points that it was given at. It then has no `place`, since it is not at the station's mid-point. */
  marker?: MarkerId;
}

export const limitAtPlace = (line: string, { id, metres, name }: Place): Limit => ({ line, metres, place: id, name });

function limitAtMarker(line: Line, marker: Marker): Limit {
  const { kind, number, place, metres } = marker;
  return { line: line.id, metres, name: markerName(line, marker), marker: { kind, number, ...(place && { place }) } };
}

export const placeOf = (network: Network, point: Point): Place | undefined =>
  lineOf(network, point.line).places.find(({ metres }) => metres === point.metres);

export function limitAt(network: Network, line: string, location: Location, field: string): Limit {
  if (isAtMarker(location))
    return limitAtMarker(lineOf(network, line), markerAt(lineOf(network, line), location, field));
  const point = locate(network, line, location, field);
  const place = point.place ? placeOf(network, point) : undefined;
  return place ? limitAtPlace(point.line, place) : { ...point, name: kmText(point.metres) };
}

/** A limit as a request would give it again. */
export function locationOf({ marker, place, metres }: Limit): Location {
  if (marker) return markerLocation(marker);
  return place ? { place } : { km: metres / 1000 };
}

/** Two signals may stand at one meterage, so a signal or points is the same only as itself. A place is its meterage. */
export function sameLimit(a: Limit, b: Limit): boolean {
  const markerOf = ({ marker }: Limit) => marker && markerKey(marker);
  return a.line === b.line && a.metres === b.metres && markerOf(a) === markerOf(b);
}

/** Manual 2.5: a limit as it is written on the sheet, where its position already shows the station. */
export const limitLabel = ({ marker, name }: Limit): string => (marker ? markerLabel(marker) : name);

/** A point as it is on a line: itself if it is on that line, or the same place if it is a junction with it. */
export function sameOn(network: Network, line: string, point: Point): Point | undefined {
  if (point.line === line) return point;
  const there = lineOf(network, line).places.find(({ id }) => id === point.place);
  return there && { line, metres: there.metres, place: there.id };
}

export const isCrossingStation = (network: Network, point: Point): boolean => !!placeOf(network, point)?.loop;

/** The places beyond a point, nearest first. */
export function placesAhead(network: Network, point: Point, heading: Heading): Place[] {
  const ahead = lineOf(network, point.line).places.filter(({ metres }) => (metres - point.metres) * heading > 0);
  return heading === 1 ? ahead : ahead.reverse();
}

export const reverse = (heading: Heading): Heading => (heading === 1 ? -1 : 1);

/** Whether `point` is at `mark`, or past it. */
export const hasReached = (point: { metres: number }, mark: { metres: number }, heading: Heading): boolean =>
  (point.metres - mark.metres) * heading >= 0;

export const liesWithin = (point: Point, a: Point, b: Point): boolean =>
  point.line === a.line && (point.metres - a.metres) * (point.metres - b.metres) <= 0;

/** Manual 5.2.3, 9.2, 12.3: "31.25 km is between Matahina and Horomanga", for each meterage among the limits. */
export function meterageNotes(network: Network, limits: readonly Limit[]): string[] {
  const notes = limits.flatMap((limit) => {
    if (limit.place || limit.marker) return [];
    const [before, after] = ([-1, 1] as const).map((heading) => placesAhead(network, limit, heading)[0]);
    const here = placeOf(network, limit);
    const where = here ? `at ${here.name}` : `between ${before?.name} and ${after?.name}`;
    return `${limit.name} is ${where}, ${lineOf(network, limit.line).name}.`;
  });
  return [...new Set(notes)];
}

/** The safe-working systems on a span. A spot where two meet has both. */
export const systemsOn = (network: Network, span: Span): SafeWorkingSystem[] =>
  partsOn(lineOf(network, span.line).systems, span).map(({ system }) => system);

export const isUp = (network: Network, line: string, heading: Heading): boolean =>
  (lineOf(network, line).up === "rising") === (heading === 1);

/** The main that a movement uses unless it is running wrong line. */
export const usualMain = (network: Network, line: string, heading: Heading): Track =>
  isUp(network, line, heading) ? "up-main" : "down-main";

/** How long a freight takes between two points of a line at line speed. */
export function runningMs(network: Network, a: Point, b: { metres: number }): number {
  const { from: low, to: high } = spanBetween(a.line, a.metres, b.metres);
  const hours = lineOf(network, a.line).speeds.map(
    ({ from, to, freightKmh }) => Math.max(0, Math.min(to, high) - Math.max(from, low)) / 1000 / freightKmh,
  );
  return Math.round(hours.reduce((sum, part) => sum + part, 0) * HOUR_MS);
}
