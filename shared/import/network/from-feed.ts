import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { TEXT_LIMITS } from "#shared/base/limits/text.ts";
import type { DraftTimetable, Station } from "../draft.ts";
import type { Worksheet } from "../files/sheets.ts";
import { type ImportLog, pastImportLimit, quoted, Unreadable, type Where } from "../import-log.ts";
import { bareStationName, stationKey } from "../timetable/stations.ts";
import { sheetsOfRows } from "./columns.ts";
import { type Halt, layTrack, linesOfTrackMap, metresApart } from "./track-map.ts";

/** Stops with one name are one station if they are this close. */
const SAME_STATION_METRES = 2000;
const ASSUMED = { up: "falling", tracks: 2, speed: 160, system: "automatic" };

/** One halt for all the stops and platforms that share a name, the most called at first. */
function haltsOf(draft: DraftTimetable): Map<Station, Halt> {
  const calls = new Map<Station, number>();
  for (const train of draft.trains)
    for (const { station } of train.calls) calls.set(station, (calls.get(station) ?? 0) + 1);
  const byName = new Map<string, Halt>();
  const halts = new Map<Station, Halt>();
  for (const [station] of [...calls].sort((a, b) => b[1] - a[1])) {
    const { name, where, position } = station;
    if (!position)
      throw new Unreadable(
        where,
        `${quoted(name)} has no position.`,
        "Give its stop_lat and stop_lon: kilometres are worked out from them.",
      );
    const own: Halt = { name: bareStationName(name), ...position, neighbours: [] };
    const halt = byName.get(stationKey(name)) ?? own;
    if (metresApart(halt, own) > SAME_STATION_METRES)
      throw new Unreadable(where, `Two stations, far apart, are named ${quoted(name)}.`, {
        page: 'Rename one, or name fewer under "Routes".',
        commandLine: "Rename one, or choose fewer routes with --routes.",
      });
    byName.set(stationKey(name), halt);
    halts.set(station, halt);
  }
  return halts;
}

function hopsOf(draft: DraftTimetable, halts: Map<Station, Halt>): [Halt, Halt][] {
  const hops = new Map<string, [Halt, Halt]>();
  for (const { calls } of draft.trains)
    for (const [index, { station }] of calls.entries()) {
      const from = halts.get(calls[index - 1]?.station ?? station);
      const to = halts.get(station);
      if (from && to && from !== to) hops.set(`${from.name}\n${to.name}`, [from, to]);
    }
  return [...hops.values()];
}

/** The sheets of a network that fits a feed's trains. GTFS has no track plan, so it is a start, to be corrected. */
export function sheetsFromFeed(draft: DraftTimetable, where: Where, log: ImportLog): Worksheet[] {
  const halts = haltsOf(draft);
  const distinct = [...new Set(halts.values())];
  if (distinct.length > IMPORT_LIMITS.stationsFromFeed)
    throw pastImportLimit(where, "The feed", IMPORT_LIMITS.stationsFromFeed, "station");
  layTrack(hopsOf(draft, halts));
  const lines = linesOfTrackMap(distinct);

  // "22nd Street Caltrain" is known on Caltrain's own diagram as 22nd Street.
  const shortName = ({ name }: Halt) =>
    (name.endsWith(` ${draft.name}`) ? name.slice(0, -draft.name.length - 1) : name).slice(0, TEXT_LIMITS.name);
  const names: string[] = [];
  const places = lines.flatMap((stations) => {
    const ends = [stations[0], stations.at(-1)].map((halt) => halt && shortName(halt).slice(0, 30)).join(" - ");
    const line = names.includes(`${ends} Line`) ? `${ends} Line ${names.length + 1}` : `${ends} Line`;
    names.push(line);
    let tens = 0;
    return stations.map((halt, index) => {
      if (index > 0) tens += Math.max(1, Math.round(metresApart(stations[index - 1] ?? halt, halt) / 10));
      const place = shortName(halt);
      return {
        line,
        place,
        km: (tens / 100).toFixed(2),
        aliases: place === halt.name ? "" : halt.name,
        basis: "estimated",
      };
    });
  });

  log.warn(
    where,
    `A feed has no track plan. Kilometres are straight lines between stations, and every line is taken as double track, automatically signalled, at ${ASSUMED.speed} km/h, with no loops.`,
    {
      page: "Once it is stored, download its workbook, correct that and import it before working trains.",
      commandLine: "Run `plotline export network`, correct the sheets and import them before working trains.",
    },
  );
  const notice = "Started from a GTFS feed. Its kilometres, tracks and speeds are estimates.";
  const network = { name: draft.name.slice(0, TEXT_LIMITS.name), timeZone: draft.timeZone, notice };
  const lineRows = names.map((line) => ({ line, ...ASSUMED }));
  return sheetsOfRows({ network: [network], places, lines: lineRows }).map(([, rows]) => ({
    file: `the network made from ${where.file}`,
    rows: rows.map((cells, index) => ({ row: index + 1, cells })),
  }));
}
