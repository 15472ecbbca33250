import { memoize } from "#shared/base/memoize.ts";
import { HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { inEffectDuring } from "#shared/model/presence/permitted.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { evidenceOf } from "#shared/model/presence/presence-words.ts";
import { quickestMs } from "#shared/model/presence/running-time.ts";
import { isStanding, type Sighting } from "#shared/model/presence/sighting.ts";
import type { Sweep } from "#shared/model/presence/swept.ts";
import { systemsOn, usualMain } from "#shared/network/geography.ts";
import type { Network } from "#shared/network/network.ts";
import { type Step, samePoint, spanOfStep, stepsBetween, stepsFrom } from "#shared/network/steps.ts";
import { isSpot, mainsOn, sharedTrack, trackText } from "#shared/network/track.ts";
import { type Danger, lastOfEach, sweepsAlong, type Trail } from "./danger.ts";
import type { Stay } from "./stays.ts";

// Under automatic signals most crossings go unreported, so only two timings can prove that trains faced each other.

/** A train's time in a section that a person timed it into. `until` is the soonest that it can have been through. */
interface TimedStay extends Stay {
  step: Step;
}

const isTimedAway = (seen: Sighting) => seen.source === "time" && !isStanding(seen) && !seen.atLeast;

const isSingle = (network: Network, step: Step) => mainsOn(network, spanOfStep(step)) === 1;

/** Whether a train was timed onto single line, or with its main given. Most are neither, and need not be traced. */
const mayFaceAnother = memoize(({ sightings, network }: Journey) =>
  sightings.some((seen, index) => {
    if (!isTimedAway(seen)) return false;
    const single = stepsFrom(network, seen).filter((step) => isSingle(network, step));
    const next = sightings[index + 1];
    const first = single.length > 0 && next && stepsBetween(network, seen, next)[0];
    return !!seen.track || single.some(({ key }) => !first || first.key === key);
  }),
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

/** No section takes longer than this at line speed. */
const LONGEST_SECTION_MS = HOUR_MS;

/** The stays that may be on a road with an opposing train. Any train may meet one that is on the wrong line. */
function staysAtRisk(trails: readonly Trail[], network: Network): TimedStay[] {
  const stays = trails.flatMap((trail) => (mayFaceAnother(trail.journey) ? timedStays(trail) : []));
  const wrongLine = stays.filter(
    ({ first: { track }, step }) => track !== "main" && track !== usualMain(network, step.from.line, step.heading),
  );
  if (wrongLine.length === 0) return stays.filter(({ first }) => first.track === "main");
  const isAbout = ({ time }: Sighting) =>
    wrongLine.some(({ first }) => Math.abs(time - first.entered.time) < LONGEST_SECTION_MS);
  const others = trails.filter(({ journey }) => !mayFaceAnother(journey) && journey.sightings.some(isAbout));
  return [...stays, ...others.flatMap((trail) => timedStays(trail))];
}

/** Each two stays in opposite directions, of which the second began before the first can have ended. */
function opposingPairs(stays: readonly TimedStay[]): [TimedStay, TimedStay][] {
  const pairs: [TimedStay, TimedStay][] = [];
  let open: TimedStay[] = [];
  const inTime = stays.toSorted(
    (a, b) => a.first.entered.time - b.first.entered.time || (a.journey.id < b.journey.id ? -1 : 1),
  );
  for (const later of inTime) {
    // Times are given to the minute, and the doubt is given to the safe order.
    open = open.filter(({ until }) => later.first.entered.time + MINUTE_MS < until);
    for (const earlier of open)
      if (earlier.journey !== later.journey && earlier.step.heading !== later.step.heading)
        pairs.push([earlier, later]);
    open.push(later);
  }
  return pairs;
}

/** Manual 7.1: trains that were timed towards each other on one road, too close together for either to have been through. */
export function converging(trails: readonly Trail[], { network }: Traffic): Danger[] {
  const dangers = opposingPairs(staysAtRisk(trails, network)).flatMap(([earlier, later]): Danger | [] => {
    const { entered } = later.first;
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
