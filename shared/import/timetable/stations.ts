import { nearestName, plainName } from "../../network/names.ts";
import type { Network, Place } from "../../network/network.ts";
import type { Station } from "../draft.ts";
import { type ImportLog, quoted, type Where } from "../import-log.ts";

const SHORTENED = new Map(
  Object.entries({
    avenue: "ave",
    av: "ave",
    road: "rd",
    street: "st",
    saint: "st",
    mount: "mt",
    point: "pt",
    crescent: "cres",
    junction: "jn",
    jct: "jn",
    junc: "jn",
  }),
);
const PLATFORM = /[ ,(-]+(platform|plat|track|gleis|voie) ?\d+[a-z]?\)?$/i;
const STATION = / ((train|railway|railroad|rail) )?(station|stn)\.?( \d+)?$/i;

/** "Baldwin Ave Train Station 2" is Baldwin Ave. */
export const bareStationName = (name: string): string => name.replace(PLATFORM, "").replace(STATION, "");

/** The same for every way of writing one station's name. */
export const stationKey = (name: string): string =>
  plainName(bareStationName(name))
    .split(" ")
    .map((word) => SHORTENED.get(word) ?? word)
    .join("");

/** A station of the file that is no place on the network, or could be several. */
interface Unmatched extends Where {
  name: string;
  suggestions: string[];
}

/** The stations that their own names do not place. */
export interface UnplacedStations {
  unmatched: Unmatched[];
  /** Those that a choice settled, with the place's id, or null if they are off this railway. */
  settled: { name: string; place: string | null }[];
}

/** From a file's name for a station, as `plainName` gives it, to a place's id, or to null to leave it out. */
export type StationChoices = ReadonlyMap<string, string | null>;

/** Finds places by name, trying the surest way first: the id, the name, an alias, then either written another way. */
export function placeFinder(network: Network): (name: string) => Place[] {
  const found = new Map<string, Map<string, Place>>();
  for (const place of network.lines.flatMap((line) => line.places)) {
    const { id, name, aliases = [] } = place;
    const keys = [`name ${plainName(name)}`, `id ${id}`, `like ${stationKey(name)}`];
    for (const alias of aliases) keys.push(`alias ${plainName(alias)}`, `like alias ${stationKey(alias)}`);
    for (const key of keys) found.set(key, (found.get(key) ?? new Map()).set(id, place));
  }
  return (name) => {
    const plain = plainName(name);
    const like = stationKey(name);
    const keys = [`id ${name}`, `name ${plain}`, `alias ${plain}`, `like ${like}`, `like alias ${like}`];
    const surest = keys.map((key) => found.get(key)).find(Boolean);
    return [...(surest?.values() ?? [])];
  };
}

const MOST_SUGGESTED = 200;

/** Each station's place id. One that matches none is listed, with the likeliest place that the file does not use. */
export function matchStations(stations: Iterable<Station>, network: Network, choices: StationChoices, log: ImportLog) {
  const placesNamed = placeFinder(network);
  const places = new Map<Station, string>();
  const strangers = new Map<string, { station: Station; candidates: Place[] }>();
  const settled = new Map<string, UnplacedStations["settled"][number]>();
  for (const station of stations) {
    const chosen = choices.get(plainName(station.name));
    if (chosen === null || (chosen && placesNamed(chosen).length === 1))
      settled.set(plainName(station.name), { name: station.name, place: chosen });
    if (chosen === null) continue;
    const candidates =
      [chosen, station.name].map((name) => (name ? placesNamed(name) : [])).find((some) => some.length > 0) ?? [];
    if (candidates[0] && candidates.length === 1) places.set(station, candidates[0].id);
    else if (!strangers.has(plainName(station.name))) strangers.set(plainName(station.name), { station, candidates });
  }

  const used = new Set(places.values());
  const unused = network.lines
    .filter((line) => line.places.some(({ id }) => used.has(id)))
    .flatMap((line) => line.places.filter(({ id }) => !used.has(id)).map(({ name }) => name));
  const unmatched = [...strangers.values()].map(({ station: { name, where }, candidates }, index): Unmatched => {
    const match = (place: string) => `--match ${JSON.stringify(`${name}=${place}`)}`;
    if (candidates.length > 0) {
      const suggestions = candidates.map(({ id }) => id);
      log.error(where, `${quoted(name)} could be more than one place.`, {
        page: 'Say which, under "Stations".',
        commandLine: `Say which: ${suggestions.map(match).join(" or ")}.`,
      });
      return { ...where, name, suggestions };
    }
    const nearest = index < MOST_SUGGESTED ? nearestName(bareStationName(name).slice(0, 80), unused) : undefined;
    // With no place matched at all, it is the wrong network, and one message says so. The page has a table of them.
    if (used.size > 0 && !log.onPage)
      log.warn(
        where,
        `${quoted(name)} is not on the network, so calls there were left out.${nearest ? ` Did you mean ${nearest}?` : ""}`,
        `If it is a place by another name, add ${match(nearest ?? "PLACE")}. If it is off this railway, add ${match("")}.`,
      );
    return { ...where, name, suggestions: nearest ? [nearest] : [] };
  });
  return { places, unmatched, settled: [...settled.values()] };
}
