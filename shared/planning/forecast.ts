import { memoize } from "#shared/base/memoize.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { goodTimes, isRunning, lastTime, runOf, type Train } from "#shared/model/train.ts";
import { areasAt } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { type Run, type RunPoint, type Spot, spotsOf } from "#shared/network/timetable/run.ts";
import { carriesPassengers, type ExpectedPoint, type Plan, project } from "./projection.ts";

/** What is expected of one train. */
export interface Forecast {
  run: Run;
  train: Train | undefined;
  plan: Plan | undefined;
  expected: ExpectedPoint[];
  /** Its line, from its last report if it has one. */
  spots: Spot[];
}

export const forecastOf = memoize((run: Run, train: Train | undefined, plan: Plan | undefined): Forecast => {
  const expected = project(run, train, plan);
  const last = train && lastTime(train);
  const ahead = spotsOf(expected);
  const [next] = ahead;
  // A report from off the run's way says nothing of where on it the train is.
  const joins = last && next && last.line === next.line && last.time <= next.time;
  return { run, train, plan, expected, spots: joins ? [last, ...ahead] : ahead };
});

/** The same train with one pencilled departure set, or with no time, rubbed out. */
export function replanned({ run, train, plan }: Forecast, changes: readonly Hold[]): Forecast {
  const changed = new Map(plan);
  for (const { stop, time } of changes)
    if (time === undefined) changed.delete(stop);
    else changed.set(stop, time);
  return forecastOf(run, train, changed);
}

/** A change to a train's plan. With no time, the pencil there is rubbed out. */
export interface Hold {
  stop: string;
  point: RunPoint;
  time: number | undefined;
}

/** A train that is in no timetable is taken to carry on the way it is going, at line speed, to the end of its line. */
const assumedRun = memoize((train: Train, network: Network): Run | undefined => {
  const times = goodTimes(train);
  const last = times.at(-1);
  const earlier = times.findLast((time) => time.line === last?.line && time.metres !== last.metres);
  const line = network.lines.find((one) => one.id === last?.line);
  if (!last || !earlier || !line || !isRunning(train)) return undefined;
  const way = Math.sign(last.metres - earlier.metres);
  const onward = (way > 0 ? line.places : line.places.toReversed()).filter(
    ({ metres }) => way * (metres - earlier.metres) >= 0,
  );
  const serviceDay = dayOf(times[0]?.time ?? last.time, network.timeZone);
  const run: Run = {
    id: train.id,
    train: train.number,
    serviceDay,
    kind: train.details?.kind ?? "freight",
    points: [],
  };
  let time = earlier.time;
  let before = earlier.metres;
  for (const { id, metres } of onward) {
    for (const { from, to, passengerKmh, freightKmh } of line.speeds) {
      const shared = Math.min(to, Math.max(before, metres)) - Math.max(from, Math.min(before, metres));
      time += Math.round((Math.max(0, shared) / 1000 / (carriesPassengers(run) ? passengerKmh : freightKmh)) * HOUR_MS);
    }
    before = metres;
    run.points.push({ line: line.id, metres, place: id, arrive: time, depart: time, timetabled: false });
  }
  return run;
});

interface DiagramTraffic {
  runs: readonly Run[];
  /** The trains of each day in view, oldest first. */
  days: readonly Record<string, Train>[];
}

const reportedAt = (train: Train | undefined) => (train && lastTime(train)?.time) ?? 0;

/** Every train that has somewhere still to go, by id. One that is on two diagrams goes by its latest report. */
export function forecastAll(
  network: Network,
  diagrams: readonly DiagramTraffic[],
  plans: ReadonlyMap<string, Plan>,
): Map<string, Forecast> {
  const known = new Map<string, { run: Run | undefined; train?: Train }>();
  for (const { runs } of diagrams) for (const run of runs) known.set(run.id, { run });
  for (const { runs, days } of diagrams) {
    const trains: Record<string, Train> = Object.assign({}, ...days);
    for (const train of Object.values(trains)) {
      const other = known.get(train.id);
      if (reportedAt(train) < reportedAt(other?.train)) continue;
      known.set(train.id, { run: runOf(train, runs) ?? other?.run ?? assumedRun(train, network), train });
    }
  }
  const forecasts = new Map<string, Forecast>();
  for (const [id, { run, train }] of known) {
    const forecast = run && !train?.cancelled ? forecastOf(run, train, plans.get(id)) : undefined;
    if (forecast?.expected.length && !endedShort(forecast, network)) forecasts.set(id, forecast);
  }
  return forecasts;
}

/** A train that has finished at the edge of its diagram runs on beyond it. Anywhere else, its run was cut short. */
function endedShort({ train }: Forecast, network: Network): boolean {
  const last = train?.finished ? lastTime(train) : undefined;
  if (!last) return false;
  const onPlace = network.lines.flatMap((line) =>
    line.places.filter(({ id }) => id === last.place).map(({ metres }) => ({ line: line.id, metres })),
  );
  const areas = [last, ...onPlace].flatMap((point) => areasAt(network.areas, point));
  return new Set(areas.map((area) => area.diagram)).size < 2;
}
