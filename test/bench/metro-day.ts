import { filesAt } from "#cli/files-at.ts";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { addDays } from "#shared/base/time/days.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { importTimetable } from "#shared/import/timetable/import-timetable.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { repeatingDay } from "#shared/network/timetable/timetable.ts";
import { at, STORY_DAY } from "../support/diagram-story.ts";
import { copyOf, prepareFolder } from "./folder.ts";
import { reportsOf } from "./reports.ts";
import type { Feed } from "./row.ts";

export const METRO = "auckland";
export const METRO_AREAS = areasOf(sampleNetwork, METRO).map(({ id }) => id);

/** The first number of each of the sample's Auckland routes, and how many trains it has each way: 600 in all. */
const TRAINS_EACH_WAY = { 4000: 85, 2000: 90, 1000: 85, 5000: 40 };
const SERVICE_SECONDS = { from: 5 * 3600, lasts: 17 * 3600 };

function generatedTimetable() {
  const services = Object.entries(TRAINS_EACH_WAY).flatMap(([first, count]) =>
    Array.from({ length: 2 * count }, (_, i) => {
      const model = sampleTimetable.services.find(({ train }) => train === String(Number(first) + (i % 2)));
      const start = SERVICE_SECONDS.from + Math.round((SERVICE_SECONDS.lasts * i) / (2 * count) / 60) * 60;
      const by = start - model.calls[0].depart;
      const calls = model.calls.map((call) => ({ ...call, arrive: call.arrive + by, depart: call.depart + by }));
      return { ...model, train: String(Number(first) + i), calls };
    }),
  );
  return { name: "Generated metro", clock: "gtfs", services };
}

async function timetableIn({ file, date }: Feed) {
  const { value } = await importTimetable(await filesAt([file]), sampleNetwork, {});
  const timetable = value && repeatingDay(value.timetable, date);
  if (!timetable?.services.length) throw new Error(`${file} has no trains on the sample network on ${date}`);
  return timetable;
}

function inkedUntil(feed: Feed | undefined, until: number, desks: string[][]) {
  return prepareFolder({ start: at("00:00") - 48 * HOUR_MS, controllers: 6 }, async ({ services, setClock, ink }) => {
    const { catalogue } = services;
    await catalogue.saveNetwork(sampleNetwork, addDays(STORY_DAY, -2), PLOTLINE);
    await catalogue.saveTimetable(sampleTimetable, PLOTLINE);
    await catalogue.saveTimetable(feed ? await timetableIn(feed) : generatedTimetable(), PLOTLINE);
    setClock(at("00:00"));
    for (const [i, areas] of desks.entries()) await ink(`tc${i + 1}`, METRO, "sign-on", { desk: areas[0], areas });
    const runs = await catalogue.runsOn(METRO, STORY_DAY);
    const reports = reportsOf(sampleNetwork, METRO, runs).map((report) => ({
      ...report,
      user: `tc${desks.findIndex((areas) => areas.includes(report.area)) + 1}`,
    }));
    const past = reports.filter(({ time }) => time < until);
    for (const { time, user, body } of past) {
      setClock(time);
      await ink(user, METRO, "report-train", body);
    }
    setClock(until);
    return { trains: runs.length, times: past.length, toCome: reports.slice(past.length) };
  });
}

const prepared = new Map();

/** The metro's day with every call inked up to a time. `desks` are the areas that tc1, tc2 and so on hold. */
export async function metroDay(feed: Feed | undefined, until = "23:30", desks = [METRO_AREAS]) {
  const key = JSON.stringify([until, desks]);
  if (!prepared.has(key)) prepared.set(key, inkedUntil(feed, at(until), desks));
  return copyOf(await prepared.get(key));
}

/** The sheet is drawn before the day's entries have all come, and shows nothing newer until they have. */
export async function newEntryShown(page, server, opening = 0): Promise<number> {
  const train = String(9900 + opening);
  const time = new Date(await server.ask("clock")).toISOString();
  const body = { train, line: "nimt", at: { place: "papakura" }, event: "passed", time };
  await server.report({ user: "tc1", diagram: METRO, body });
  const isShown = (train) => document.querySelector(".sheet-text")?.textContent.includes(train) && performance.now();
  return (await page.waitForFunction(isShown, `Train ${train}`, { polling: 50 })).jsonValue();
}
