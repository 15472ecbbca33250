import { NETWORK_LIMITS } from "#shared/base/limits/network.ts";
import { kmText } from "./location.ts";
import { markerKey } from "./markers.ts";
import { didYouMean, plainName } from "./names.ts";
import type { Line, Marker, Place } from "./network.ts";
import { TRACK_NAMES, type Track } from "./roads.ts";

/** Something that makes a network unusable. `about` is the very object at fault, so an importer can name its row. */
export interface Fault {
  about: object;
  problem: string;
  remedy: string;
}

/** Where double line ends at a station, the station has both mains. */
function hasRoad(line: Line, track: Track, metres: number, place: Place | undefined): boolean {
  const here = line.tracks.filter(({ from, to }) => from <= metres && metres <= to);
  const mains = Math.max(1, ...here.map((part) => part.mains));
  switch (track) {
    case "main":
      return true;
    case "loop":
      return !!place?.loop;
    case "siding":
      return !!place;
    case "up-main":
    case "down-main":
      return mains > 1;
    case "centre-main":
      return mains > 2;
  }
}

const ROAD_REMEDY = "Correct the road, or give the line that road there.";

function* placeFaults(line: Line, place: Place): Generator<Fault> {
  if (place.switchLock && place.kind !== "siding")
    yield {
      about: place,
      problem: `${place.name} has a switch lock, but is a ${place.kind}.`,
      remedy: "List the siding as a place of its own, of the kind siding.",
    };
  if (place.kind === "board" && (place.yard || place.platforms?.length))
    yield {
      about: place,
      problem: `${place.name} is a board, which has no yard or platform.`,
      remedy: "Make it a station or a siding.",
    };
  const seen = new Set<string>();
  for (const platform of place.platforms ?? []) {
    const name = `Platform ${platform.name} at ${place.name}`;
    if (seen.has(plainName(platform.name)))
      yield { about: platform, problem: `${name} is given twice.`, remedy: "Give each face its own name." };
    seen.add(plainName(platform.name));
    if (!hasRoad(line, platform.track, place.metres, place))
      yield {
        about: platform,
        problem: `${name} is on the ${TRACK_NAMES[platform.track]}, but the ${line.name} has none there.`,
        remedy: ROAD_REMEDY,
      };
  }
}

const titleOf = ({ number, kind }: Marker) => `No. ${number} ${kind}`;

/** Only the first thing wrong with where it stands, since the rest would follow from that. */
function misplacement(line: Line, marker: Marker): Omit<Fault, "about"> | undefined {
  const title = titleOf(marker);
  const start = line.places[0]?.metres ?? 0;
  const end = line.places.at(-1)?.metres ?? 0;
  if (marker.metres < start || marker.metres > end)
    return {
      problem: `${title} at ${kmText(marker.metres)} is off the ${line.name}, which runs from ${kmText(start)} to ${kmText(end)}.`,
      remedy: "Correct its kilometre, or list it on the line that it is on.",
    };
  const stations = line.places.filter(({ kind }) => kind !== "board");
  const place = stations.find(({ id }) => id === marker.place);
  if (marker.place && !place) {
    const ids = stations.map(({ id }) => id);
    return {
      problem: `${title} belongs to "${marker.place}", which is no station or siding on the ${line.name}.`,
      remedy: `Correct it, or give no place if it is between stations.${didYouMean(marker.place, ids)}`,
    };
  }
  if (place && Math.abs(place.metres - marker.metres) > NETWORK_LIMITS.metresFromStation)
    return {
      problem: `${title} at ${kmText(marker.metres)} is more than ${NETWORK_LIMITS.metresFromStation / 1000} km from ${place.name}, at ${kmText(place.metres)}.`,
      remedy: "Correct its kilometre or its station.",
    };
  if (marker.home && (marker.kind !== "signal" || !place || place.metres === marker.metres))
    return {
      problem: `${title} cannot be a home signal.`,
      remedy: "A home signal belongs to a station, and stands to one side of the station's own kilometre.",
    };
  if (marker.track && !hasRoad(line, marker.track, marker.metres, place))
    return {
      problem: `${title} is on the ${TRACK_NAMES[marker.track]}, but the ${line.name} has none there.`,
      remedy: ROAD_REMEDY,
    };
  return undefined;
}

/** A request names one by its number and station, or by its number alone if it has no station. */
function* markerFaults(line: Line): Generator<Fault> {
  const keys = new Set<string>();
  const firstNumbered = new Map<string, Marker>();
  for (const marker of line.markers ?? []) {
    const fault = misplacement(line, marker);
    if (fault) yield { about: marker, ...fault };
    const number = markerKey({ ...marker, place: undefined });
    const first = firstNumbered.get(number);
    if (first && (keys.has(markerKey(marker)) || !first.place || !marker.place))
      yield {
        about: marker,
        problem: `${titleOf(marker)} is given twice on the ${line.name}.`,
        remedy: "Two may share a number only if they belong to different stations.",
      };
    keys.add(markerKey(marker));
    firstNumbered.set(number, first ?? marker);
  }
}

/** The faults in a line's yards, switch locks, platforms, signals and points. */
export function* stationFaults(line: Line): Generator<Fault> {
  for (const place of line.places) yield* placeFaults(line, place);
  yield* markerFaults(line);
}
