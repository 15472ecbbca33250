import { plainName } from "../../network/names.ts";
import { readWhole } from "../cells/numbers.ts";
import { counted, type ImportLog, quoted, someOf, Unreadable } from "../import-log.ts";
import type { Feed } from "./feed.ts";

/** The route types of the GTFS reference, then the extended ones, which go by hundreds. */
const MODES: Record<number, string> = {
  0: "tram",
  1: "metro",
  2: "rail",
  3: "bus",
  4: "ferry",
  11: "bus",
  12: "metro",
};
const EXTENDED_MODES = ["other", "rail", "bus", "rail", "metro", "metro", "metro", "bus", "bus", "tram", "ferry"];
const SUBURBAN_TYPES = [109, 300];
const REPLACEMENT_BUS = 110;

const modeOf = (type: number): string =>
  type === REPLACEMENT_BUS ? "bus" : (MODES[type] ?? EXTENDED_MODES[Math.floor(type / 100)] ?? "other");

export interface GtfsRoute {
  name: string;
  agency: string;
  metro: boolean;
}

interface AnyRoute extends GtfsRoute {
  id: string;
  mode: string;
  names: string[];
}

function tally(routes: AnyRoute[]): string {
  const modes = [...new Set(routes.map(({ mode }) => mode))];
  return modes.map((mode) => counted(routes.filter((route) => route.mode === mode).length, `${mode} route`)).join(", ");
}

/**
 * Every route by its id, with null for those not wanted. Unless `wanted` names routes, they are the rail routes, or
 * failing those the metros, or the trams: a city's trams share stop names with its railway but not its track.
 */
export async function readRoutes(feed: Feed, wanted: readonly string[] | undefined, log: ImportLog) {
  const all: AnyRoute[] = [];
  const where = { file: feed.fileOf("routes") };
  await feed.each("routes", (cell) => {
    const type = readWhole(cell("route_type"));
    const names = [cell("route_short_name"), cell("route_long_name"), cell("route_id")].filter(Boolean);
    const mode = modeOf(type);
    all.push({
      id: cell("route_id"),
      agency: cell("agency_id"),
      name: names[0] ?? "",
      names,
      mode,
      metro: mode !== "rail" || SUBURBAN_TYPES.includes(type),
    });
  });

  const onRails = ["rail", "metro", "tram"].map((mode) => all.filter((route) => route.mode === mode));
  const named = (name: string) => {
    const routes = onRails.flat().filter((route) => route.names.some((own) => plainName(own) === plainName(name)));
    if (routes.length > 0) return routes;
    const choices = someOf([...new Set(onRails.flat().map((route) => route.name))], 20);
    throw new Unreadable(where, `The feed has no rail route ${quoted(name)}.`, `Choose from: ${choices}.`);
  };
  const best = onRails.find((routes) => routes.length > 0);
  if (!best)
    throw new Unreadable(
      where,
      `The feed has no rail routes${all.length > 0 ? `, only ${tally(all)}` : ""}.`,
      "Plotline draws trains. Use the operator's rail feed.",
    );
  const chosen = new Set(wanted?.flatMap(named) ?? best);
  const others = all.filter((route) => !chosen.has(route));
  if (others.length > 0) log.note(`Read ${tally([...chosen])}, and passed over ${tally(others)}.`);
  return new Map(all.map((route): [string, GtfsRoute | null] => [route.id, chosen.has(route) ? route : null]));
}
