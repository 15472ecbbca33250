import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { readWhole } from "../cells/numbers.ts";
import { timeCellText, timeReader } from "../cells/times.ts";
import { type DraftCall, type DraftTimetable, type DraftTrain, trainNumberIn } from "../draft.ts";
import { BadCell, counted, type ImportLog, pastImportLimit, quoted, someOf, Unreadable } from "../import-log.ts";
import { readCalendars } from "./calendars.ts";
import type { Feed } from "./feed.ts";
import { type GtfsRoute, readRoutes } from "./routes.ts";
import { readStops } from "./stops.ts";

interface Trip {
  id: string;
  route: GtfsRoute;
  service: string;
  shortName: string;
  calls: (DraftCall & { sequence: number })[];
  /** When each train leaves, if frequencies.txt repeats the trip. */
  starts?: number[];
}

/** By id, with null for a trip that is not a train. */
type Trips = Map<string, Trip | null>;

const readAnyTime = timeReader([]);

function readTime(text: string): number | undefined {
  const match = /^(\d{1,3}):([0-5]\d):([0-5]\d)$/.exec(text);
  return match ? Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3]) : readAnyTime(text);
}

async function readTrips(feed: Feed, routes: Map<string, GtfsRoute | null>): Promise<Trips> {
  const trips: Trips = new Map();
  let trains = 0;
  await feed.each("trips", (cell) => {
    const id = cell("trip_id");
    const route = routes.get(cell("route_id"));
    if (route === undefined)
      throw new BadCell(`There is no route ${quoted(cell("route_id"))}.`, "Add it to routes.txt, or correct the id.");
    if (trips.get(id) || (route && trips.has(id)))
      throw new BadCell(`Two trips have the id ${quoted(id)}.`, "Give each its own.");
    if (route && ++trains > IMPORT_LIMITS.trains)
      throw pastImportLimit({ file: feed.fileOf("trips") }, "The feed", IMPORT_LIMITS.trains, "rail trip");
    trips.set(id, route && { id, route, service: cell("service_id"), shortName: cell("trip_short_name"), calls: [] });
  });
  return trips;
}

async function readCalls(feed: Feed, trips: Trips, log: ImportLog): Promise<void> {
  const file = feed.fileOf("stop_times");
  const stationOf = await readStops(feed);
  let calls = 0;
  let lastStray = "";
  await feed.each("stop_times", (cell, row) => {
    const id = cell("trip_id");
    const trip = trips.get(id);
    if (trip === undefined && id !== lastStray) {
      lastStray = id;
      log.warn(
        { file, row },
        `There is no trip ${quoted(id)}, so its times were left out.`,
        "If it is a train, add it to trips.txt.",
      );
    }
    if (!trip) return;
    if (++calls > IMPORT_LIMITS.calls) throw pastImportLimit({ file }, "The feed", IMPORT_LIMITS.calls, "rail call");
    trip.calls.push({
      station: stationOf(cell("stop_id")),
      row,
      arrive: readTime(cell("arrival_time")),
      depart: readTime(cell("departure_time")),
      sequence: readWhole(cell("stop_sequence")),
    });
  });
  for (const trip of trips.values()) {
    const sorted = trip?.calls.sort((a, b) => a.sequence - b.sequence) ?? [];
    const repeat = sorted.find((call, index) => call.sequence === sorted[index - 1]?.sequence);
    if (trip && repeat)
      log.error(
        { file, row: repeat.row },
        `Trip ${quoted(trip.id)} has stop_sequence ${repeat.sequence} twice.`,
        "Number its calls in order.",
      );
  }
}

async function readFrequencies(feed: Feed, trips: Trips): Promise<void> {
  const size = { trains: 0, calls: 0 };
  await feed.each("frequencies", (cell, row) => {
    const trip = trips.get(cell("trip_id"));
    if (!trip) return;
    const start = readTime(cell("start_time"));
    const end = readTime(cell("end_time"));
    const headway = readWhole(cell("headway_secs"));
    if (start === undefined || end === undefined || end < start || headway === 0)
      throw new BadCell(
        "This is not a period with a headway.",
        "Give a start_time, a later end_time, and headway_secs above 0.",
      );
    const count = Math.ceil((end - start) / headway);
    size.trains += count;
    size.calls += count * trip.calls.length;
    for (const what of ["trains", "calls"] as const)
      if (size[what] > IMPORT_LIMITS[what])
        throw pastImportLimit(
          { file: feed.fileOf("frequencies"), row },
          "With its repeats, the feed",
          IMPORT_LIMITS[what],
          what.slice(0, -1),
        );
    trip.starts ??= [];
    for (let turn = 0; turn < count; turn++) trip.starts.push(start + turn * headway);
  });
}

/** One train for each start of a trip in frequencies.txt, whose own times say only how long it takes. */
function repeats(train: DraftTrain, starts: number[]): DraftTrain[] {
  const first = train.calls[0]?.depart ?? train.calls[0]?.arrive ?? 0;
  return starts.map((start) => {
    const moved = (time?: number) => (time === undefined ? time : Math.max(0, time + start - first));
    const calls = train.calls.map((call) => ({ ...call, arrive: moved(call.arrive), depart: moved(call.depart) }));
    return { ...train, label: `${train.label} at ${timeCellText(start)}`, train: undefined, calls };
  });
}

/** Some feeds have no trip_short_name, but start every trip's id with its number: "101_20120701". */
function numberFinder(trips: Trip[]): (trip: Trip) => string | undefined {
  const inId = (trip: Trip) => /^\d{1,5}(?=$|[_-])/.exec(trip.id)?.[0];
  const idsAreNumbers =
    trips.every(inId) && new Set(trips.map((trip) => `${trip.service} ${inId(trip)}`)).size === trips.length;
  return (trip) => trainNumberIn(trip.shortName) ?? (idsAreNumbers ? inId(trip) : undefined);
}

/** A feed's trains. `routes` narrows them to the routes with those names. */
export async function readGtfs(
  feed: Feed,
  routes: readonly string[] | undefined,
  log: ImportLog,
): Promise<DraftTimetable> {
  const agencies = new Map<string, string>();
  let timeZone: string | undefined;
  await feed.each("agency", (cell) => {
    agencies.set(cell("agency_id"), cell("agency_name"));
    timeZone ||= cell("agency_timezone");
  });
  const allTrips = await readTrips(feed, await readRoutes(feed, routes, log));
  const trips = [...allTrips.values()].filter((trip) => trip !== null);
  if (trips.length === 0)
    throw new Unreadable(
      { file: feed.fileOf("trips") },
      "The feed's rail routes have no trips.",
      "Use a feed that has its trains.",
    );
  const calendars = await readCalendars(feed, new Set(trips.map((trip) => trip.service)));
  await readCalls(feed, allTrips, log);
  await readFrequencies(feed, allTrips);

  const undated = trips.filter((trip) => !calendars.has(trip.service)).map((trip) => trip.id);
  if (undated.length > 0)
    log.warn(
      { file: feed.fileOf("trips") },
      `Left out ${counted(undated.length, "trip")} whose service is in no calendar: ${someOf(undated)}.`,
      "Add the service_id to calendar.txt or calendar_dates.txt.",
    );
  const numberOf = numberFinder(trips);
  const file = feed.fileOf("stop_times");
  const trains = trips.flatMap((trip) => {
    const { id, route, calls, starts } = trip;
    const calendar = calendars.get(trip.service);
    if (!calendar) return [];
    const kind = route.metro ? "metro" : undefined;
    const label = `trip ${id}`;
    const train: DraftTrain = { file, label, train: numberOf(trip), route: route.name, kind, calendar, calls };
    return starts ? repeats(train, starts) : train;
  });
  const [name = "GTFS feed"] = [agencies.get(trips[0]?.route.agency ?? ""), ...agencies.values()].filter(Boolean);
  return { name, clock: "gtfs", timeZone, trains };
}
