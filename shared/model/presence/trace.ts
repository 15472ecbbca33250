import { memoize } from "#shared/base/memoize.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { liesWithin, sameOn } from "#shared/network/geography.ts";
import { reaches, type Step, samePoint, stepsBetween } from "#shared/network/steps.ts";
import { isMain } from "#shared/network/track.ts";
import type { Removal } from "../train.ts";
import { isRemovedAt } from "../train.ts";
import type { Fix, RoadStep } from "./fix.ts";
import { alternativesOf, fixOf } from "./fix.ts";
import type { Journey } from "./journey.ts";
import { quickestMs } from "./running-time.ts";
import { comesAfter, isStanding, minuteOf, type Sighting, saysNoMoreThan, stepsAsReported } from "./sighting.ts";
import { TURN_ROUND_MS } from "./ways-out.ts";

/** The first fix that has a train further on than "at least so far". It is -1 if none has. */
function overtakenAt({ atLeast, ...point }: Sighting, fixes: readonly Fix[]): number {
  if (!atLeast) return -1;
  return fixes.findIndex(({ seen, path }) => {
    if (seen.time < atLeast.since - MINUTE_MS || seen.source === "authority") return false;
    if (samePoint(seen, point)) return isStanding(point) && !isStanding(seen) && seen.time > atLeast.since;
    const isBeyond = seen.line === point.line && (seen.metres - point.metres) * (atLeast.heading ?? 0) > 0;
    // Whichever way it left, it is clear of the point.
    const isThrough = ({ step }: RoadStep) =>
      samePoint(step.from, point) || (step.heading === (atLeast.heading ?? step.heading) && reaches(step, point));
    return isBeyond || (seen.time > atLeast.since && path.some(isThrough));
  });
}

/** Whether a report of being clear says anything that the report before it had not. */
function addsNothing({ network }: Journey, last: Fix, seen: Sighting): boolean {
  const { clearOf, atLeast } = seen;
  if (!clearOf || last.seen.source === "authority" || last.seen.time < minuteOf(atLeast?.since ?? 0)) return false;
  const { from, to, movement } = clearOf;
  const here = sameOn(network, from.line, last.seen);
  const isWithin = !!here && liesWithin(here, from, to);
  // It was put away on the way, or at its limit. One that was put away at its start has come out again.
  if (last.ending === "gone")
    return isWithin && !samePoint(last.seen, from) && !(samePoint(last.seen, seen) && seen.track === "loop");
  // Only its own word that it has vacated the main outweighs a report that it is standing there.
  const isOnMain = isStanding(last.seen) && !!last.seen.track && isMain(last.seen.track);
  if (isOnMain && !clearOf.vacated && seen.track && samePoint(last.seen, seen)) return true;
  if (movement === "proceeds") return false;
  const hasJustCome = isStanding(last.seen) && samePoint(last.seen, seen) && seen.time - last.seen.time < TURN_ROUND_MS;
  if (hasJustCome && last.roads.every((road) => !isMain(road))) return true;
  const leadsIn = (step: Step) => liesWithin({ ...step.from, metres: step.from.metres + step.heading }, from, to);
  return !isWithin || (!isStanding(last.seen) && !stepsAsReported(network, last.seen).some(leadsIn));
}

/** Whether a departure has lately been reported already, as fully and as surely. */
function isRepeat({ authorities }: Journey, { seen: first }: Fix, seen: Sighting): boolean {
  if (isStanding(first) || isStanding(seen) || seen.source === "clearance" || seen.line !== first.line) return false;
  const hasNewAuthority = authorities.some(
    ({ issued }) => issued && !comesAfter(first, issued) && comesAfter(seen, issued),
  );
  const isSoonAfter = seen.time - first.time < TURN_ROUND_MS;
  return saysNoMoreThan(seen, first) && isSoonAfter && (first.verified || !seen.verified) && !hasNewAuthority;
}

/** The train may have been held since the first report, so the later time counts. The first one's road and way stand. */
function withWayOf({ seen: { track, direction, towards } }: Fix, seen: Sighting): Sighting {
  return { ...seen, track, direction, towards };
}

/** What an authority says of where its train is counts only to choose among the roads or places that were in doubt. */
const settlesADoubt = (last: Fix, seen: Sighting): boolean =>
  alternativesOf(last).some(
    (choice) =>
      isStanding(choice.seen) &&
      samePoint(choice.seen, seen) &&
      (!!last.otherwise || (!!seen.track && choice.roads.length > 1)),
  );

/** Of the places where a train may have been, the one from which it had least far to come. */
function nearestTo(journey: Journey, last: Fix, seen: Sighting): Fix {
  if (!last.otherwise) return last;
  const runFrom = (fix: Fix) => quickestMs(journey, stepsBetween(journey.network, fix.seen, seen));
  return alternativesOf(last).reduce((nearest, fix) => (runFrom(fix) < runFrom(nearest) ? fix : nearest));
}

function trace(journey: Journey, sightings: readonly Sighting[]): Fix[] {
  const fixes: Fix[] = [];
  const removals = journey.rows.flatMap(({ gone }) => gone ?? []);
  const closeOff = (next?: Sighting) => {
    const last = fixes.at(-1);
    const word = fixes.findLast(({ seen }) => seen.verified) ?? last;
    const isRemoved = (gone: Removal) =>
      last && word && isRemovedAt(gone, word.seen) && !comesAfter(last.seen, gone) && (!next || comesAfter(next, gone));
    if (last && removals.some(isRemoved)) last.ending = "gone";
    return last;
  };
  const append = (seen: Sighting) => {
    const last = closeOff(seen);
    const hasGone = last?.ending === "gone";
    if (last && addsNothing(journey, last, seen)) return;
    if (seen.source === "authority" && last && !hasGone) {
      const chosen = settlesADoubt(last, seen) && alternativesOf(last).find((choice) => samePoint(choice.seen, seen));
      if (chosen) fixes.push(fixOf(journey, chosen, seen));
      return;
    }
    // A train that comes back onto the railway somewhere else did not run there.
    const isBack = hasGone && (!samePoint(last.seen, seen) || isStanding(seen));
    const meant = last && isRepeat(journey, last, seen) ? withWayOf(last, seen) : seen;
    fixes.push(fixOf(journey, last && !isBack ? nearestTo(journey, last, seen) : undefined, meant));
  };
  for (const seen of sightings) {
    const at = overtakenAt(seen, fixes);
    const further = at < 0 ? [] : fixes.slice(at).map((fix) => fix.seen);
    // A person who has put the train further on has said more. If only a feed has, this still verifies it so far.
    if (further.some(({ verified }) => verified)) continue;
    fixes.length -= further.length;
    append(further[0] ? { ...seen, time: further[0].time } : seen);
    further.forEach(append);
  }
  closeOff();
  return fixes;
}

/** By people's words alone. */
export const verifiedFixes = memoize((journey: Journey): Fix[] =>
  trace(
    journey,
    journey.sightings.filter(({ verified }) => verified),
  ),
);

/** By everything that has been heard, feeds too. */
export const allFixes = memoize((journey: Journey): Fix[] =>
  journey.sightings.every(({ verified }) => verified) ? verifiedFixes(journey) : trace(journey, journey.sightings),
);
