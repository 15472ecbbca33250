import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import { usualMain } from "#shared/network/geography.ts";
import { samePoint } from "#shared/network/steps.ts";
import { routeOf } from "./booked-route.ts";
import type { Fix, RoadStep } from "./fix.ts";
import type { Journey } from "./journey.ts";
import { inEffectDuring, mainsOver, roadsAt } from "./permitted.ts";
import type { Presence } from "./presence.ts";
import type { Reach } from "./reach.ts";
import { reachAlong, reachAt, reachAtEnd } from "./reach.ts";
import type { Sighting } from "./sighting.ts";
import { isStanding } from "./sighting.ts";
import { allFixes } from "./trace.ts";

/** Track that a train's reports show it to have been on. */
export interface Sweep extends Reach {
  /** The report by which it was there, and the one by which it had left, if there is one. */
  entered: Sighting;
  left?: Sighting;
  /** It had not come onto this track before this report. Absent if only its timetable says that it came this way. */
  after?: Sighting;
  /** It stood at a place, and this is one of several roads that it may have been on. */
  unsure?: boolean;
}

type Times = Pick<Sweep, "entered" | "left" | "after" | "unsure">;

const timed = (reach: readonly Reach[], times: Times): Sweep[] => reach.map((part) => ({ ...part, ...times }));

function roadsThrough({ network, authorities }: Journey, { step, roads }: RoadStep, from: Instant, until: Instant) {
  const mains = roads[0] === "main" ? [usualMain(network, step.from.line, step.heading)] : roads;
  return step.to.place ? roadsAt(network, step.to, inEffectDuring(authorities, from, until), mains) : roads;
}

/** The way that a train came from the fix before. */
function alongPath(journey: Journey, before: Fix, { seen, path }: Fix): Sweep[] {
  const { network } = journey;
  const timing = { earliest: before.earliest, basis: "reported", unlikely: !!before.otherwise } as const;
  const times = { entered: seen, left: seen, after: before.seen };
  return path.flatMap((taken, index) => {
    const wentStraightIn = index === 0 && !isStanding(before.seen);
    const along = timed(
      reachAlong(network, taken, timing),
      wentStraightIn ? { ...times, entered: before.seen } : times,
    );
    if (index === path.length - 1) return along;
    const roads = roadsThrough(journey, taken, before.seen.time, seen.time);
    return [...along, ...timed(reachAtEnd(network, { ...taken, roads }, timing), times)];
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
    const came = before ? alongPath(journey, before, fix) : alongBookedRoute(journey, fix);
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
