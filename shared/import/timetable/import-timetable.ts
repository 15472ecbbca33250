import { nameText, TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { offsetMs } from "#shared/base/time/days.ts";
import { DAY_MS } from "#shared/base/units.ts";
import { type Calendar, EARLIEST_DAY, firstDayOf } from "#shared/network/timetable/calendar.ts";
import type { Service, Timetable } from "#shared/network/timetable/timetable.ts";
import { isTimeZone } from "../../network/check.ts";
import { didYouMean, plainName } from "../../network/names.ts";
import type { Network } from "../../network/network.ts";
import type { DateOrder } from "../cells/dates.ts";
import type { DraftTimetable, DraftTrain } from "../draft.ts";
import { readSheets } from "../files/sheets.ts";
import { type ChosenFile, defaultName, openSources, whereOfAll } from "../files/source.ts";
import { readAs } from "../files/word-cells.ts";
import { Feed } from "../gtfs/feed.ts";
import { readGtfs } from "../gtfs/read-gtfs.ts";
import {
  counted,
  ImportLog,
  type ImportObserver,
  type ImportOutcome,
  quoted,
  someOf,
  Unreadable,
  type Where,
  withTemplate,
} from "../import-log.ts";
import { fitTrains } from "./fit-trains.ts";
import { numberTrains } from "./numbering.ts";
import { readTimetableSheets } from "./read-sheets.ts";
import { matchStations, placeFinder, type StationChoices, type UnplacedStations } from "./stations.ts";

export interface TimetableOptions extends ImportObserver {
  name?: string;
  /** The stations that were matched by hand in earlier imports. */
  earlierChoices?: StationChoices;
  /** [a station as the file names it, a place's name or id]. With no place, its calls are left out. */
  matches?: [string, string][];
  dates?: DateOrder;
  /** Only these routes of a GTFS feed. */
  routes?: string[];
  /** For trains of which the file does not say. GTFS never does. */
  electric?: boolean;
}

export interface ImportedTimetable {
  timetable: Timetable;
  /** `matches`, in the form in which they are stored for later imports. */
  choices: [string, string | null][];
}

function choicesFrom(matches: [string, string][], network: Network, log: ImportLog): ImportedTimetable["choices"] {
  const placesNamed = placeFinder(network);
  return matches.map(([station, name]) => {
    const [place, other] = name ? placesNamed(name) : [];
    if (name && (!place || other)) {
      const names = network.lines.flatMap((line) => line.places.map((each) => each.name));
      const cause = other
        ? `${quoted(name)} is more than one place.`
        : `There is no place ${quoted(name)}.${didYouMean(name, names)}`;
      log.error({ file: "--match" }, cause, `Match ${quoted(station)} to one place's name or id.`);
    }
    return [plainName(station), place?.id ?? null];
  });
}

/** Zones with different names will do if their clocks agree, as Zurich's and Berlin's do, through the feed's year. */
function checkZone({ timeZone, trains }: DraftTimetable, network: Network, where: Where, log: ImportLog): void {
  if (!timeZone || timeZone === network.timeZone) return;
  const start = Date.parse((trains[0] && firstDayOf(trains[0].calendar, EARLIEST_DAY)) ?? EARLIEST_DAY);
  const weeks = Array.from({ length: 53 }, (_, week) => start + week * 7 * DAY_MS);
  if (!isTimeZone(timeZone) || weeks.some((time) => offsetMs(time, timeZone) !== offsetMs(time, network.timeZone)))
    log.error(
      where,
      `The feed's times are in ${quoted(timeZone)}, but the network's are in ${network.timeZone}.`,
      "Import it on a network in its own zone, or correct agency_timezone.",
    );
}

/** A train with no day is routine in a feed that was cut from a longer one, and a likely slip in a spreadsheet. */
function thoseThatRun(trains: DraftTrain[], routine: boolean, log: ImportLog): DraftTrain[] {
  const calendars = [...new Set(trains.map(({ calendar }) => calendar))];
  const empty = new Set(calendars.filter((calendar) => !firstDayOf(calendar, EARLIEST_DAY)));
  const idle = trains.filter(({ calendar }) => empty.has(calendar));
  const said = `Left out ${counted(idle.length, "train")} with no day to run on`;
  if (idle[0] && routine) log.note(`${said}.`);
  else if (idle[0])
    log.warn(
      { file: idle[0].file, row: idle[0].calls[0]?.row },
      `${said}: ${someOf(idle.map(({ label }) => label))}.`,
      "Check the days and dates.",
    );
  return trains.filter(({ calendar }) => !empty.has(calendar));
}

/** Drops undefined keys, so that equal calendars are equal however they were read. */
const tidyCalendar = ({ weekdays, from, to, also, except }: Calendar): Calendar => ({
  weekdays,
  ...(from && { from }),
  ...(to && { to }),
  ...(also && { also }),
  ...(except && { except }),
});

/** Reads a GTFS feed or spreadsheets and fits the trains to a network. It stores nothing. */
export async function importTimetable(
  files: readonly ChosenFile[],
  network: Network,
  options: TimetableOptions = {},
): Promise<ImportOutcome<ImportedTimetable> & UnplacedStations> {
  const log = new ImportLog(options.onPage);
  const where = whereOfAll(files);
  let strangers: UnplacedStations = { unmatched: [], settled: [] };

  const outcome = await log.outcome(async () => {
    const choices = choicesFrom(options.matches ?? [], network, log);
    const sources = await openSources(files, options.onRead);
    const feed = Feed.among(sources, log);
    options.onStep?.(feed ? "Reading the GTFS feed" : "Reading the sheets");
    const draft = feed
      ? await readGtfs(feed, options.routes, log)
      : readTimetableSheets(await readSheets(sources, log), defaultName(files), options.dates, log);
    draft.trains = thoseThatRun(draft.trains, feed !== undefined, log);
    const stations = new Set(draft.trains.flatMap(({ calls }) => calls.map(({ station }) => station)));
    if (stations.size === 0 && log.errors > 0) return undefined;
    if (stations.size === 0)
      throw new Unreadable(
        where,
        "There are no trains with times in it.",
        withTemplate("timetable", "Give a timetable."),
      );

    options.onStep?.("Fitting the trains to the network");
    const allChoices = new Map([...(options.earlierChoices ?? []), ...choices]);
    const { places, ...others } = matchStations(stations, network, allChoices, log);
    const unmatched = others.unmatched.map(({ name }) => quoted(name));
    strangers = others;
    if (places.size === 0)
      throw new Unreadable(
        where,
        `None of its stations is on the network "${network.name}": ${someOf(unmatched, 3)}.`,
        {
          page: `Say which place each station is, or import its own network first${feed ? ", which can be started from this feed" : ""}.`,
          commandLine: `Import its own network first${feed ? ", which `plotline import network` can start from this feed" : ""}, or name that with --network.`,
        },
      );
    if (feed) checkZone(draft, network, { file: feed.fileOf("agency") }, log);
    const fitted = fitTrains(draft.trains, network, places, log);
    if (fitted.length === 0 && log.errors === 0)
      log.error(
        where,
        "No train has two timed calls on the network.",
        "Match its stations to places, or import its own network first.",
      );

    const services = numberTrains(fitted, !feed, log).map(
      ([train, { draft, calls, withinMetro }]): Service => ({
        train,
        kind: draft.kind ?? (feed && withinMetro ? "metro" : "passenger"),
        ...((draft.electric ?? options.electric) && { electric: true }),
        calendar: tidyCalendar(draft.calendar),
        calls,
      }),
    );
    services.sort((a, b) => (a.train < b.train ? -1 : Number(a.train > b.train)));
    const name = log.attempt(where, () =>
      readAs(nameText, options.name ?? draft.name.slice(0, TEXT_LIMITS.name), "The timetable's name"),
    );
    return name ? { timetable: { name, clock: draft.clock, services }, choices } : undefined;
  });
  return { ...outcome, ...strangers };
}
