import { memoize } from "#shared/base/memoize.ts";
import { HOUR_MS, type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { DiagramView } from "#shared/model/command.ts";
import { presenceOf } from "#shared/model/presence/presence.ts";
import { goodTimes, isRunning, lastTime, type Train, type TrainTime } from "#shared/model/train.ts";
import { usualMain } from "#shared/network/geography.ts";
import type { Network, Span } from "#shared/network/network.ts";
import type { Main } from "#shared/network/site.ts";
import { type Run, type RunPoint, type Spot, spotsOf, type TrainKind } from "#shared/network/timetable/run.ts";
import { liesOn, meet, trackOn } from "#shared/network/track.ts";
import { type Passage, passageOver } from "./passage.ts";
import { project } from "./projection.ts";

/** Manual 2.7: the active part of the sheet. */
export const AHEAD_MS = 4 * HOUR_MS;
/** A train that nobody has reported may only be late. After this long it is taken not to be running. */
export const UNREPORTED_FOR_MS = 45 * MINUTE_MS;
/** For a train with no timetable. It errs on the side of arriving early. */
const ASSUMED_METRES_PER_MS = 80_000 / HOUR_MS;

/** A diagram as it stands, and as it is expected to go. */
export interface Outlook extends DiagramView {
  /** Each running or coming train's way ahead, from its last report and as pencilled. A run's id is its train's. */
  expected: readonly Run[];
  now: Instant;
}

/** A train that is running, or soon will be, and where it is going. */
export interface Movement {
  id: string;
  number: string;
  kind?: TrainKind;
  electric: boolean;
  /** Absent until it has been reported on this diagram. */
  last?: TrainTime;
  /** The rest of its run. Empty if it has no timetable. */
  points: readonly RunPoint[];
  /** Its way from where it is. A train with no timetable and a single report might go either way. */
  ways: Spot[][];
}

export const isMoving = ({ last }: Movement): boolean => !!last && last.event !== "arrived";

function unscheduledWays(train: Train, last: TrainTime, network: Network): Spot[][] {
  const places = network.lines.find(({ id }) => id === last.line)?.places ?? [];
  const before = goodTimes(train).findLast(({ line, metres }) => line === last.line && metres !== last.metres);
  return [places[0], places.at(-1)].flatMap((end) => {
    const ahead = (end?.metres ?? last.metres) - last.metres;
    if (ahead === 0 || (before && ahead > 0 !== last.metres > before.metres)) return [];
    const time = last.time + Math.round(Math.abs(ahead) / ASSUMED_METRES_PER_MS);
    return [[last, { line: last.line, metres: last.metres + ahead, time }]];
  });
}

const scheduled = memoize((run: Run, train: Train | undefined): Movement => {
  const last = train && lastTime(train);
  const { kind = run.kind, electric = !!run.electric } = train?.details ?? {};
  const way = [...(last ? [last] : []), ...spotsOf(run.points)];
  return { id: run.id, number: run.train, kind, electric, last, points: run.points, ways: [way] };
});

const movementsAt = memoize(
  (expected: readonly Run[], trains: Record<string, Train>, network: Network, now: Instant) => {
    const movements = new Map<string, Movement>();
    for (const run of expected) {
      const train = trains[run.id];
      const first = run.points[0];
      const end = run.points.at(-1);
      if (!first || !end || train?.finished || (train?.cancelled && !isRunning(train))) continue;
      const due = first.depart < now + AHEAD_MS && end.arrive > now - UNREPORTED_FOR_MS;
      if (due || (train && isRunning(train))) movements.set(run.id, scheduled(run, train));
    }
    for (const train of Object.values(trains)) {
      const last = !movements.has(train.id) && isRunning(train) && lastTime(train);
      if (!last) continue;
      const { id, number, details } = train;
      const ways = unscheduledWays(train, last, network);
      movements.set(id, { id, number, kind: details?.kind, electric: !!details?.electric, last, points: [], ways });
    }
    return [...movements.values()];
  },
);

/** Every running train, and those due on the active part of the sheet. */
export const movementsOf = ({ expected, state, network, now }: Outlook): Movement[] =>
  movementsAt(expected, state.trains, network, now);

const projected = memoize((run: Run, train: Train): Run => ({ ...run, points: project(run, train) }));

/** The outlook that ink alone gives, for the server, which reads no pencil. */
export function inkedOutlook(known: Omit<Outlook, "expected">): Outlook {
  const { state, schedule } = known;
  const extras = Object.values(state.trains).flatMap(({ extra }) => extra ?? []);
  const runs = [...schedule.filter(({ id }) => !state.trains[id]?.extra), ...extras];
  const expected = runs.map((run) => {
    const train = state.trains[run.id];
    return train && isRunning(train) ? projected(run, train) : run;
  });
  return { ...known, expected };
}

export interface Approach extends Passage {
  movement: Movement;
}

/** Track, and the time for which it matters. */
interface Hazard {
  span: Span;
  main?: Main;
  from: Instant;
  until?: Instant;
}

/** Presence says which mains a train may use. Beyond what it reaches, that is its own main and the centre main. */
function mayUse(outlook: Outlook, { movement, enters, rising }: Approach, { span, main }: Hazard): boolean {
  if (!main || main === "centre-main") return true;
  const { network } = outlook;
  const reach = (movement.last && presenceOf(outlook, movement.id)?.reach) || [];
  const mains = reach.filter((part) => liesOn(part, trackOn(network, span)));
  if (mains.length > 0) return meet(mains, trackOn(network, span, main));
  return main === usualMain(network, enters.line, rising ? 1 : -1);
}

/** The trains that will be on a length of track while it matters, soonest first. */
export function approaching(outlook: Outlook, { span, main, from, until = Infinity }: Hazard): Approach[] {
  const { now } = outlook;
  return movementsOf(outlook)
    .flatMap((movement) => {
      const [passage] = movement.ways.flatMap((way) => passageOver(way, span, isMoving(movement)) ?? []);
      if (!passage) return [];
      // Only a report puts a running train past the site, however long ago the plan had it there.
      // What has no end is in effect as soon as it is inked, though a screen's clock may be a step behind it.
      const leaves = movement.last ? Math.max(passage.leaves, now, until === Infinity ? from : now) : passage.leaves;
      const meets = leaves >= Math.max(from, now - UNREPORTED_FOR_MS) && passage.enters.time < until && now < until;
      const approach = { ...passage, movement };
      return meets && mayUse(outlook, approach, { span, main, from }) ? approach : [];
    })
    .sort((a, b) => a.enters.time - b.enters.time);
}
