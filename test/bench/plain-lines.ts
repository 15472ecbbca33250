import { estimated, line } from "#networks/sample/notation.ts";
import { addDays } from "#shared/base/time/days.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { EVERY_DAY } from "#shared/network/timetable/calendar.ts";
import { at, STORY_DAY } from "../support/diagram-story.ts";
import { prepareFolder } from "./folder.ts";
import { reportsOf } from "./reports.ts";

const STATIONS = 30;
const KM_APART = 4;
const SECONDS = { running: 150, standing: 30 };

const count = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Double lines of 30 stations, each a diagram, and each divided among its desks. */
function plainNetwork(diagrams: number, desksEach: number) {
  const lines = count(diagrams, (i) =>
    line({
      id: `line-${i + 1}`,
      name: `Line ${i + 1}`,
      up: "rising",
      places: count(STATIONS, (n) => estimated(n * KM_APART, `Station ${i * STATIONS + n + 1}`)),
      mains: [[0, 2]],
      speeds: [[0, 110, 80]],
    }),
  );
  const areas = lines.flatMap(({ id, name, places }) => {
    const edge = (n) => places[Math.round((n * (STATIONS - 1)) / desksEach)].metres;
    return count(desksEach, (n) => ({
      id: `${id}-${n + 1}`,
      name: `${name} part ${n + 1}`,
      diagram: id,
      spans: [{ line: id, from: edge(n), to: edge(n + 1) }],
    }));
  });
  return {
    name: "Plain lines",
    timeZone: "Pacific/Auckland",
    centres: [{ id: "centre", name: "Centre" }],
    desks: areas.map(({ id, name }) => ({ id, name, centre: "centre", areas: [id] })),
    lines,
    diagrams: lines.map(({ id, name }) => ({ id, name })),
    areas,
  };
}

/** Trains that call everywhere, each way in turn, evenly round the clock. */
function plainTimetable({ lines }, trainsEach: number) {
  const services = lines.flatMap(({ places }, i) =>
    count(trainsEach, (n) => ({
      train: String(1000 + i * trainsEach + n),
      kind: "passenger",
      calendar: { weekdays: EVERY_DAY },
      calls: (n % 2 ? places.toReversed() : places).map(({ id }, call) => {
        const arrive = Math.round((n * 86_400) / trainsEach) + call * (SECONDS.running + SECONDS.standing);
        return { place: id, arrive, depart: arrive + SECONDS.standing };
      }),
    })),
  );
  return { name: "Plain timetable", clock: "gtfs", services };
}

/**
 * A generated railway at noon, with a controller signed on at each desk. `toCome` are the morning's reports, none of
 * them inked. Each of the `daysInked` days that end today has its first `timesEachDay` inked instead.
 */
export function plainRailway({ diagrams = 1, desksEach = 1, trainsEach = 200, daysInked = 0, timesEachDay = 0 } = {}) {
  const network = plainNetwork(diagrams, desksEach);
  const desks = network.areas.map(({ id, diagram }, i) => ({ area: id, diagram, user: `tc${i + 1}` }));
  const daysBack = Math.max(0, daysInked - 1);
  const start = at("00:00") - daysBack * 24 * HOUR_MS;
  return prepareFolder({ start, controllers: desks.length }, async ({ services: { catalogue }, setClock, ink }) => {
    const fromDay = addDays(STORY_DAY, -daysBack - 1);
    await catalogue.saveNetwork(network, fromDay, PLOTLINE);
    await catalogue.saveTimetable(plainTimetable(network, trainsEach), PLOTLINE, { fromDay });
    for (const { area, diagram, user } of desks) await ink(user, diagram, "sign-on", { desk: area, areas: [area] });
    const reportsOn = async (day) => {
      const each = network.diagrams.map(async ({ id }) => reportsOf(network, id, await catalogue.runsOn(id, day)));
      return (await Promise.all(each))
        .flat()
        .sort((a, b) => a.time - b.time)
        .map((report) => ({ ...report, user: desks.find(({ area }) => area === report.area).user }));
    };
    for (let back = daysInked - 1; back >= 0; back--)
      for (const { time, user, diagram, body } of (await reportsOn(addDays(STORY_DAY, -back))).slice(0, timesEachDay)) {
        setClock(time);
        await ink(user, diagram, "report-train", body);
      }
    setClock(at("12:00"));
    const toCome = (await reportsOn(STORY_DAY)).slice(timesEachDay).filter(({ time }) => time < at("12:00"));
    return { network, desks, toCome, runs: await catalogue.runsOn(desks[0].diagram, STORY_DAY) };
  });
}
