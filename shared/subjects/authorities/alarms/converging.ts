import { memoize } from "#shared/base/memoize.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { inEffectDuring } from "#shared/model/presence/permitted.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { evidenceOf } from "#shared/model/presence/presence-words.ts";
import { quickestMs } from "#shared/model/presence/running-time.ts";
import { isStanding, type Sighting } from "#shared/model/presence/sighting.ts";
import type { Sweep } from "#shared/model/presence/swept.ts";
import { placesAhead, systemsOn } from "#shared/network/geography.ts";
import { type Step, samePoint, spanOfStep, stepsFrom } from "#shared/network/steps.ts";
import { isSpot, mainsOn, sharedTrack, trackText } from "#shared/network/track.ts";
import { type Danger, lastOfEach, sweepsAlong, type Trail } from "./danger.ts";
import { pairsAtOnePlace, type Stay } from "./stays.ts";

// Under automatic signals most crossings go unreported, so only two timings can prove that trains faced each other.

/** A train's time in a section that a person timed it into. `until` is the soonest that it can have been through. */
interface TimedStay extends Stay {
  step: Step;
}

const isTimedAway = (seen: Sighting) => seen.source === "time" && !isStanding(seen) && !seen.atLeast;

/** Most trains keep to their own main of a multiple line, and need not be traced. */
const mayFaceAnother = memoize(({ sightings, network }: Journey) =>
  sightings.some(
    (seen) =>
      isTimedAway(seen) &&
      (!!seen.track || stepsFrom(network, seen).some((step) => mainsOn(network, spanOfStep(step)) === 1)),
  ),
);

const timedStays = memoize((trail: Trail): TimedStay[] => {
  const { journey } = trail;
  const ways = sweepsAlong(trail).filter((sweep) => !isSpot(sweep) && !sweep.unlikely);
  const hasOtherWays = ({ entered, step }: Sweep) =>
    ways.some((other) => other.entered === entered && other.step?.key !== step?.key && !other.left);
  return ways.flatMap((sweep): TimedStay | [] => {
    const { step, entered, left } = sweep;
    if (!step || !isTimedAway(entered) || !samePoint(step.from, entered) || hasOtherWays(sweep)) return [];
    // An SWA's own alarms say more, and a relief is meant to meet its train.
    const hasAuthority = inEffectDuring(journey.authorities, entered.time, entered.time).length > 0;
    if (hasAuthority || !systemsOn(journey.network, sweep).every((system) => system === "automatic")) return [];
    const until = Math.min(left?.time ?? Infinity, entered.time + quickestMs(journey, [step]));
    return { journey, track: sweep, first: sweep, step, until };
  });
});

/** Manual 7.1: trains that were timed towards each other on one road, too close together for either to have been through. */
export function converging(trails: readonly Trail[], { network }: Traffic): Danger[] {
  const stays = trails.flatMap((trail) => (mayFaceAnother(trail.journey) ? timedStays(trail) : []));
  const sectionOf = ({ step }: TimedStay) => {
    const { line, to } = spanOfStep(step);
    return `${line} ${placesAhead(network, { line, metres: to }, -1)[0]?.id}`;
  };
  const dangers = pairsAtOnePlace(stays, sectionOf).flatMap(([earlier, later]): Danger | [] => {
    const { entered } = later.first;
    if (earlier.step.heading === later.step.heading || entered.time + MINUTE_MS >= earlier.until) return [];
    const shared = sharedTrack([earlier.first], [later.first]);
    if (shared.length === 0) return [];
    const isCurrent = !earlier.first.left && !later.first.left;
    const names = `${later.journey.number} and ${earlier.journey.number}`;
    return {
      id: `head-on/${earlier.journey.id}/${later.journey.id}`,
      text: `${names} ${isCurrent ? "are" : "were"} both reported on ${trackText(network, shared)}, in opposite directions`,
      action: isCurrent ? `Stop ${names} now` : "Call both now, and record where each is",
      about: later.journey.id,
      spans: shared,
      due: entered.time,
      evidence: `${evidenceOf(earlier.first.entered)} ${evidenceOf(entered)}`,
      isCurrent,
    };
  });
  return lastOfEach(dangers);
}
