import { announceTimetable } from "#functions/broadcast/announce.ts";
import type { Services } from "#functions/services.ts";
import { sampleNetwork } from "#networks/sample/network.ts";
import { invalid } from "#shared/base/refusal.ts";
import { dayName, dayOf } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";
import type { DateOrder } from "#shared/import/cells/dates.ts";
import { counted, type ImportProblem, quoted } from "#shared/import/import-log.ts";
import { importNetwork } from "#shared/import/network/import-network.ts";
import { importTimetable } from "#shared/import/timetable/import-timetable.ts";
import type { StationChoices } from "#shared/import/timetable/stations.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import type { Network } from "#shared/network/network.ts";
import { EARLIEST_DAY } from "#shared/network/timetable/calendar.ts";
import { firstDayWithTrains, repeatingDay, servicesOn, type Timetable } from "#shared/network/timetable/timetable.ts";
import { filesAt } from "./files-at.ts";
import { DEFAULT_DATA, inDataFolder } from "./in-data-folder.ts";
import { reportImport, showRead, showStep } from "./report-import.ts";

interface TimetableFlags {
  check?: boolean;
  date?: Day;
  asToday?: boolean;
  from?: Day;
  json?: boolean;
  network?: string;
  timeZone?: string;
  data?: string;
  name?: string;
  match?: [string, string][];
  dates?: DateOrder;
  routes?: string[];
  electric?: boolean;
}

const NOTHING = { trains: 0, calls: 0 };

/** A day with no trains is most often the wrong day, so say which would have some. */
function emptyDay(timetable: Timetable, day: Day, file: string, severity: ImportProblem["severity"]): ImportProblem {
  const next = firstDayWithTrains(timetable, day);
  const first = next ?? firstDayWithTrains(timetable, EARLIEST_DAY);
  const ended = `They ran from ${first}, and have ended. To play one of those days as today, add --date ${first} --as-today.`;
  const remedy = next ? `The next day with trains is ${next}.` : ended;
  return { severity, file, message: `None of its trains runs on ${dayName(day)}.`, remedy };
}

async function read(paths: string[], network: Network, flags: TimetableFlags, earlierChoices?: StationChoices) {
  const { name, match: matches, dates, routes, electric } = flags;
  const options = { name, matches, dates, routes, electric, earlierChoices, onStep: showStep, onRead: showRead };
  const { value, ...found } = await importTimetable(await filesAt(paths), network, options);
  const day = flags.date ?? flags.from ?? dayOf(Date.now(), network.timeZone);
  const services = value ? servicesOn(value.timetable, day) : [];
  const calls = services.reduce((sum, service) => sum + service.calls.length, 0);
  if (value && services.length === 0)
    found.problems.push(emptyDay(value.timetable, day, paths.join(", "), flags.asToday ? "error" : "warning"));
  const summary = [`${counted(services.length, "train")} and ${counted(calls, "call")} on ${dayName(day)}.`];
  return {
    value: flags.asToday && services.length === 0 ? undefined : value,
    day,
    result: { trains: services.length, calls, ...found, summary },
  };
}

async function checkAlone(paths: string[], flags: TimetableFlags) {
  const { timeZone, routes } = flags;
  if (!flags.network || flags.network === "sample") return (await read(paths, sampleNetwork, flags)).result;
  const { value, ...found } = await importNetwork(await filesAt([flags.network]), { timeZone, routes });
  return value ? (await read(paths, value, flags)).result : { ...NOTHING, ...found, summary: [] };
}

async function readAndStore(paths: string[], flags: TimetableFlags, services: Services) {
  const { catalogue } = services;
  const fromDay = flags.from ?? (await catalogue.currentDay());
  const network = await catalogue.networkOn(fromDay);
  const { value, day, result } = await read(paths, network, flags, await catalogue.choices());
  if (!value || flags.check) return result;

  showStep("Storing it");
  const timetable = flags.asToday ? repeatingDay(value.timetable, day) : value.timetable;
  const stored = await catalogue.saveTimetable(timetable, PLOTLINE, { fromDay, choices: value.choices });
  if (stored) await announceTimetable(services);
  const played = flags.asToday ? ", with that day's trains running every day" : "";
  result.summary.push(
    stored ? `Stored as ${quoted(timetable.name)}${played}.` : "It is already stored. Nothing changed.",
  );
  for (const { name, illustrative } of await catalogue.timetablesOn(fromDay))
    if (name !== timetable.name && !illustrative)
      result.notes.push(
        `${quoted(name)} is also in use. If this replaces it, run: plotline import withdraw ${JSON.stringify(name)}`,
      );
  return { ...result, stored };
}

export function runTimetableImport(paths: string[], flags: TimetableFlags): Promise<void> {
  return reportImport(paths.join(", "), flags.json, NOTHING, async () => {
    if (flags.asToday && !flags.date) throw invalid("no-date", "--as-today needs --date, the service day to play.");
    if (flags.network && !flags.check)
      throw invalid(
        "network-not-stored",
        "--network goes with --check. To store a timetable, first run `plotline import network`.",
      );
    if (flags.check && (flags.network || !flags.data)) return checkAlone(paths, flags);
    return inDataFolder(flags.data ?? DEFAULT_DATA, (services) => readAndStore(paths, flags, services));
  });
}

export function withdrawTimetable(name: string, { data }: { data: string }): Promise<void> {
  return inDataFolder(data, async (services) => {
    await services.catalogue.withdrawTimetable(name, PLOTLINE);
    await announceTimetable(services);
    console.log("Its trains are off the sheets from today. Old sheets keep them.");
  });
}
