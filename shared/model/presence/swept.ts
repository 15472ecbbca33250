import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import { usualMain } from "#shared/network/geography.ts";
import { asFarAs, reaches, samePoint, stepsBetween } from "#shared/network/steps.ts";
import { routeOf } from "./booked-route.ts";
import { alternativesOf, type Fix, type RoadStep } from "./fix.ts";
import type { Journey } from "./journey.ts";
import { givingMainsDuring, inEffectDuring, leadsOnto, limitAhead, mainsOver, roadsAt } from "./permitted.ts";
import type { Presence } from "./presence.ts";
import type { Reach } from "./reach.ts";
import { reachAlong, reachAt, reachAtEnd } from "./reach.ts";
import { quickestMs } from "./running-time.ts";
import type { Sighting } from "./sighting.ts";
import { isStanding, saysNoMoreThan } from "./sighting.ts";
import { allFixes } from "./trace.ts";
import { waysOut } from "./ways-out.ts";

/** Track that a train's reports show it to have been on. */
export interface Sweep extends Reach {
  /** The report by which it was there, and the one by which it had left, if there is one. */
  entered: Sighting;
  left?: Sighting;
  /** It had not come onto this track before this report. Absent if only its timetable says that it came this way. */
  after?: Sighting;
  /** The latest that it can have come onto this track, if that is sooner than `entered` and its times allow the run. */
  latest?: Instant;
  /** It stood at a place, and this is one of several roads that it may have been on. */
  unsure?: boolean;
}

type Times = Pick<Sweep, "entered" | "left" | "after" | "latest" | "unsure">;

/** Named one by one, as a reach is, for speed. */
const timed = (reach: readonly Reach[], { entered, left, after, latest, unsure }: Times): Sweep[] =>
  reach.map(({ line, from, to, track, place, step, earliest, basis, turned, unlikely }) => ({
    line,
    from,
    to,
    track,
    place,
    step,
    earliest,
    basis,
    turned,
    unlikely,
    entered,
    left,
    after,
    latest,
    unsure,
  }));

function roadsThrough({ network, authorities }: Journey, { step, roads }: RoadStep, from: Instant, until: Instant) {
  const mains = roads[0] === "main" ? [usualMain(network, step.from.line, step.heading)] : roads;
  return step.to.place ? roadsAt(network, step.to, inEffectDuring(authorities, from, until), mains) : roads;
}

/** The way that a train came from the fix before. */
function alongPath(journey: Journey, before: Fix, { seen, path, spareMs }: Fix): Sweep[] {
  const { network } = journey;
  const ways = before.otherwise ? alternativesOf(before).map((from) => stepsBetween(network, from.seen, seen)) : [];
  const reachedAfter = (runningMs: number) => ({
    earliest: Math.min(before.earliest + runningMs, seen.time),
    basis: "reported" as const,
  });
  const timesAfter = (runningMs: number): Times => ({
    entered: seen,
    left: seen,
    after: before.seen,
    latest: spareMs >= 0 ? before.earliest + runningMs + spareMs : undefined,
  });
  let runningMs = 0;
  return path.flatMap((taken, index) => {
    const unlikely = ways.some((way) => !way.some(({ key }) => key === taken.step.key));
    const wentStraightIn = index === 0 && !isStanding(before.seen);
    const along = timed(
      reachAlong(network, taken, { ...reachedAfter(runningMs), unlikely }),
      wentStraightIn ? { ...timesAfter(runningMs), entered: before.seen } : timesAfter(runningMs),
    );
    if (index === path.length - 1) return along;
    runningMs += quickestMs(journey, [taken.step]);
    const roads = roadsThrough(journey, taken, before.seen.time, seen.time);
    const atEnd = reachAtEnd(network, { ...taken, roads }, { ...reachedAfter(runningMs), unlikely });
    return [...along, ...timed(atEnd, timesAfter(runningMs))];
  });
}

/** A train that departs, and is next recorded back where it was or leaving again, has been some way into the section. */
function outAndBack(journey: Journey, before: Fix, { seen }: Fix): Sweep[] {
  const { network } = journey;
  const left = before.seen;
  // A later report that gives another road or way is a correction.
  const isBack = isStanding(seen) ? samePoint(left, seen) : saysNoMoreThan(seen, left) && seen.time > left.time;
  if (isStanding(left) || left.atLeast || !isBack) return [];
  const own = givingMainsDuring(journey, left.time, left.time);
  return waysOut(journey, before).flatMap(({ step: whole, unlikely }) => {
    const limits = own.filter((one) => leadsOnto(one, whole)).map((one) => limitAhead(one, whole));
    const step = limits[0] && limits.every((limit) => reaches(whole, limit)) ? asFarAs(whole, limits[0]) : whole;
    const taken = { step, roads: mainsOver(network, step, own, before.main) };
    const reach = reachAlong(network, taken, { earliest: before.earliest, basis: "reported", unlikely });
    return timed(reach, { entered: left, left: seen, after: left });
  });
}

/** The way that its timetable brings a train to where it was first heard of. */
function alongBookedRoute(journey: Journey, { seen, visits }: Fix): Sweep[] {
  const { run, network } = journey;
  if (!run || visits.length !== 1) return [];
  const steps = routeOf(run, network).slice(0, visits[0]);
  return steps.flatMap(({ step, departs }) => {
    const taken = { step, roads: mainsOver(network, step, []) };
    const timing = { earliest: departs, basis: "onward" } as const;
    const atEnd = samePoint(step.to, seen)
      ? []
      : reachAtEnd(network, { step, roads: roadsThrough(journey, taken, 0, 0) }, timing);
    return timed([...reachAlong(network, taken, timing), ...atEnd], { entered: seen, left: seen });
  });
}

/** The road at the fix itself. */
function atPoint(journey: Journey, before: Fix | undefined, fix: Fix, next: Fix | undefined): Sweep[] {
  const { network } = journey;
  const { seen, cameBy } = fix;
  const timing = { earliest: fix.earliest, basis: "reported" } as const;
  if (isStanding(seen)) {
    const stays = !next && fix.ending !== "gone" && fix.ending !== "unverified";
    const left = next && samePoint(next.seen, seen) ? next.seen : seen;
    const times = {
      entered: seen,
      left: stays ? undefined : left,
      after: before?.seen ?? seen,
      unsure: fix.roads.length > 1,
    };
    return timed(reachAt(network, seen, fix.roads, timing, cameBy?.step), times);
  }
  if (before && samePoint(before.seen, seen)) return [];
  const [taken = cameBy] = cameBy ? [] : (next?.path ?? []);
  const mains = taken && taken.roads[0] !== "main" ? taken.roads : [];
  const own = inEffectDuring(journey.authorities, seen.time, seen.time);
  const roads = seen.track ? [seen.track] : seen.place ? roadsAt(network, seen, own, mains) : (taken?.roads ?? []);
  const times = { entered: seen, left: seen, after: before?.seen ?? seen, unsure: !taken && roads.length > 1 };
  return timed(reachAt(network, seen, roads, timing, taken?.step), times);
}

/** All the track that anyone has seen a train use, in order, up to its last report. */
export const sweepsOf = memoize((journey: Journey): Sweep[] => {
  const fixes = allFixes(journey);
  return fixes.flatMap((fix, index) => {
    const before = fixes[index - 1];
    const came = before
      ? [...outAndBack(journey, before, fix), ...alongPath(journey, before, fix)]
      : alongBookedRoute(journey, fix);
    // A report of being clear of limits to work in does not say by which end.
    return fix.otherwise ? [] : [...came, ...atPoint(journey, before, fix, fixes[index + 1])];
  });
});

/** The section that a train's last report sent it into, and that it has not been reported out of. */
export function sweepsAhead({ journey, latest, reach }: Presence): Sweep[] {
  if (!latest || isStanding(latest.seen)) return [];
  const { seen } = latest;
  const isAhead = ({ basis, step }: Reach) => basis === "reported" && !!step && samePoint(step.from, seen);
  const before = allFixes(journey).at(-2)?.seen;
  return timed(reach.filter(isAhead), { entered: seen, after: before ?? seen });
}
