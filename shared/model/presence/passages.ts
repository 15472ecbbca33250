import { memoize } from "#shared/base/memoize.ts";
import { sameItems } from "#shared/base/records.ts";
import type { Instant } from "#shared/base/units.ts";
import { HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import type { Track } from "#shared/network/roads.ts";
import { isPlaceWith, type Step, stepsBy, stepsFrom, turnsBack } from "#shared/network/steps.ts";
import { routeOf } from "./booked-route.ts";
import { type Fix, hadTimeFor, type RoadStep } from "./fix.ts";
import type { Journey } from "./journey.ts";
import { mainsOver } from "./permitted.ts";
import { isStanding, stepsAsReported } from "./sighting.ts";
import { allFixes } from "./trace.ts";

// Manual 14.2.3: once a person has verified the last train clear of a section, so is every train that went in before it.

/** A train's run through one section, of which a person has verified it clear. */
interface VerifiedRun {
  train: string;
  roads: Track[];
  /** It went in no sooner than this. */
  enteredAfter: Instant;
  /** When it was booked to go in, if it is a metro service. */
  booked?: Instant;
  clearAt: Instant;
}

export const isMetro = ({ run }: Journey): boolean => run?.kind === "metro";

/** Once a service's times are altered, they no longer say in what order it ran. */
const keepsItsTimetable = (journey: Journey) => isMetro(journey) && !journey.rows.some(({ extra }) => extra);

/** A metro service is seldom given a time (manual 2.4). It came to its first by its booked route. */
function wayToFirstFix(journey: Journey, [first]: readonly Fix[]): (RoadStep & { departs: Instant })[] {
  const { run, network } = journey;
  if (!run || !keepsItsTimetable(journey) || first?.visits.length !== 1) return [];
  return routeOf(run, network)
    .slice(0, first.visits[0])
    .map(({ step, departs }) => ({ step, departs, roads: mainsOver(network, step, []) }));
}

/** Whether a train's path from one fix to the next is only the likeliest of several. */
function mayHaveComeOtherwise(journey: Journey, before: Fix, { seen, path, visits }: Fix): boolean {
  const { network } = journey;
  if (before.otherwise) return true;
  if (path.length < 2 || (before.visits.length > 0 && visits.length > 0)) return false;
  return path.some(({ step: taken }, index) => {
    const came = path[index - 1]?.step;
    const ways = came
      ? stepsFrom(network, taken.from).filter((step) => !turnsBack(came, step))
      : stepsAsReported(network, before.seen);
    return ways.some((step) => {
      const way = step.key === taken.key ? [] : stepsBy(network, step, seen);
      return (
        way.length > 0 && hadTimeFor(journey, [...path.slice(0, index).map((one) => one.step), ...way], before, seen)
      );
    });
  });
}

const verifiedRunsOf = memoize((journey: Journey): Map<string, VerifiedRun[]> => {
  const { id: train, run, network } = journey;
  const fixes = allFixes(journey);
  const route = run && keepsItsTimetable(journey) ? routeOf(run, network) : [];
  const bookedOver = ({ key }: Step) => route.find(({ step }) => step.key === key)?.departs;
  const runs = new Map<string, VerifiedRun[]>();
  let unverified = wayToFirstFix(journey, fixes).map(({ step, roads, departs }) => ({ step, roads, after: departs }));
  let entered: { key: string; after: Instant } | undefined;
  for (const [index, fix] of fixes.entries()) {
    const { seen, path, otherwise } = fix;
    const before = fixes[index - 1];
    for (const { step, roads } of !before || otherwise || mayHaveComeOtherwise(journey, before, fix) ? [] : path) {
      if (step.from.place) entered = { key: step.key, after: before?.earliest ?? 0 };
      if (step.to.place && entered?.key === step.key) unverified.push({ step, roads, after: entered.after });
    }
    if (!seen.verified || otherwise) continue;
    for (const { step, roads, after } of unverified)
      runs.set(step.key, [
        ...(runs.get(step.key) ?? []),
        { train, roads, enteredAfter: after, booked: bookedOver(step), clearAt: seen.time },
      ]);
    unverified = [];
  }
  return runs;
});

/** The verified runs over a step. */
export type VerifiedRuns = (step: Step) => VerifiedRun[];

/** A step over part of a section has the answer of one over all of it. */
function byKey(compute: VerifiedRuns): VerifiedRuns {
  const known = new Map<string, VerifiedRun[]>();
  return (step) => {
    const runs = known.get(step.key) ?? compute(step);
    known.set(step.key, runs);
    return runs;
  };
}

/** A metro has hundreds of services, so each is traced only for sections that end at a place where it is booked or seen. */
const placesOfService = memoize((journey: Journey): Set<string | undefined> | undefined =>
  isMetro(journey)
    ? new Set([...(journey.run?.points ?? []), ...journey.sightings].map(({ place }) => place))
    : undefined,
);

function indexOf(journeys: readonly Journey[]): VerifiedRuns {
  const trains: { journey: Journey; places?: Set<string | undefined>; runs?: Map<string, VerifiedRun[]> }[] =
    journeys.map((journey) => ({ journey, places: placesOfService(journey) }));
  return byKey(({ key, to }) => {
    const found: VerifiedRun[] = [];
    for (const train of trains) {
      if (to.place && train.places?.has(to.place) === false) continue;
      train.runs ??= verifiedRunsOf(train.journey);
      const runs = train.runs.get(key);
      if (runs) found.push(...runs);
    }
    return found;
  });
}

/** The day's earlier trains are most of them, and seldom change, so their index is kept for as long as none does. */
const keptIndexes = new WeakMap<Journey, { journeys: readonly Journey[]; runs: VerifiedRuns }>();

function keptIndexOf(journeys: readonly Journey[]): VerifiedRuns {
  const [first] = journeys;
  const kept = first && keptIndexes.get(first);
  if (kept && sameItems(kept.journeys, journeys)) return kept.runs;
  const runs = indexOf(journeys);
  if (first) keptIndexes.set(first, { journeys, runs });
  return runs;
}

const JUST_NOW_MS = 10 * MINUTE_MS;

/** Gives the verified runs of every train that has been heard of since a time, and perhaps of some before. */
export const verifiedRunsSince = memoize(
  (journeys: readonly Journey[], now: Instant): ((since: Instant) => VerifiedRuns) => {
    const lately = now - (now % HOUR_MS) - HOUR_MS;
    const heardLately = journeys.filter(({ heardAt }) => heardAt >= lately);
    const recent = indexOf(heardLately);
    const earlier = keptIndexOf(journeys.filter(({ heardAt }) => heardAt > 0 && heardAt < lately));
    // A running train was heard of minutes ago, and so were any that can have come behind it.
    const justNow = now - JUST_NOW_MS;
    const latest = indexOf(heardLately.filter(({ heardAt }) => heardAt >= justNow));
    const all = byKey((step) => [...earlier(step), ...recent(step)]);
    return (since) => (since >= justNow ? latest : since >= lately ? recent : all);
  },
);

/** One step of the only way that a train can have gone, with what is known of when it took it. */
export interface TrailStep extends RoadStep {
  enteredBy?: Instant;
  /** By a feed. It frees nothing, but shows that a train which came later did not overtake it there. */
  leftBy?: Instant;
  /** For a metro service that nobody has reported. */
  booked?: Instant;
}

/** The steps that a feed has seen a train take since a fix. */
export const trailSince = (fixes: readonly Fix[], start: number): TrailStep[] =>
  fixes.slice(start + 1).flatMap(({ path, seen }, index) => {
    const before = fixes[start + index]?.seen;
    const left = before && !isStanding(before) ? before.time : seen.time;
    return path.map((taken, at) => ({ ...taken, enteredBy: at === 0 ? left : seen.time, leftBy: seen.time }));
  });

function mayStepAside({ network }: Journey, { step, roads }: RoadStep): boolean {
  const hasOtherRoads = isPlaceWith(network, step.from, (place) => place.loop || place.yard || place.kind === "siding");
  return hasOtherRoads || roads.length > 1 || stepsFrom(network, step.from).length > 2;
}

/** The steps of its trail, by index, that a train is clear of because a train behind it was verified clear by a time. */
export function stepsSettled(
  journey: Journey,
  trail: readonly TrailStep[],
  runs: VerifiedRuns,
  by = Infinity,
): number[] {
  const settled: number[] = [];
  let passed: number[] = [];
  let followers: VerifiedRun[] = [];
  for (const [index, own] of trail.entries()) {
    const { step, roads, enteredBy = Infinity, leftBy = Infinity, booked = Infinity } = own;
    // Once it has turned back, being clear of a later step says nothing of the earlier ones.
    if (turnsBack(trail[index - 1]?.step ?? step, step)) break;
    // Until it comes to somewhere that it could be overtaken, whatever was behind it still is.
    const stillBehind = followers.length === 0 || mayStepAside(journey, own) ? [] : followers;
    const isKnownWhen = Math.min(enteredBy, leftBy, booked) < Infinity;
    followers = (isKnownWhen || stillBehind.length > 0 ? runs(step) : []).filter((run) => {
      if (run.train === journey.id || run.clearAt > by || run.roads[0] !== roads[0]) return false;
      if (leftBy < run.enteredAfter || booked < Math.min(run.booked ?? -Infinity, run.clearAt)) return true;
      const isOneRoad = roads.length === 1 && run.roads.length === 1;
      return isOneRoad && (enteredBy < run.enteredAfter || stillBehind.some(({ train }) => train === run.train));
    });
    // Only a timetable says that it has come this far, and it may have failed where no other train has been.
    if (followers.length > 0 || booked === Infinity) passed.push(index);
    if (followers.length === 0 || !step.to.place) continue;
    settled.push(...passed);
    passed = [];
  }
  return settled;
}
