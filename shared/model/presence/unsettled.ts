import { memoize } from "#shared/base/memoize.ts";
import type { Point } from "#shared/network/network.ts";
import { samePoint, stepsFrom } from "#shared/network/steps.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { isMain, isSpot, meet } from "#shared/network/track.ts";
import type { Authority } from "../authority.ts";
import { isInEffect } from "../authority.ts";
import { awaitsAnotherRun, isRunning } from "../train.ts";
import { isStablingPlace } from "./authority-sightings.ts";
import { bookedPresence } from "./booked-presence.ts";
import { routeOf } from "./booked-route.ts";
import type { Fix } from "./fix.ts";
import { isWaysideSiding, reachFrom } from "./grow.ts";
import type { Journey } from "./journey.ts";
import type { TrailStep } from "./passages.ts";
import { isMetro, trailSince } from "./passages.ts";
import { leadsOnto, mainsOver, roadsAt } from "./permitted.ts";
import type { Presence } from "./presence.ts";
import type { Reach } from "./reach.ts";
import { reachAlong, reachAtEnd } from "./reach.ts";
import { comesAfter, isStanding } from "./sighting.ts";
import { allFixes, verifiedFixes } from "./trace.ts";

// One train's presence, from its own reports, authorities and timetable.

/** A presence before the trains that came after it have been taken into account. */
export interface Unsettled extends Presence {
  trail(): readonly TrailStep[];
  /** What its timetable allows, if no other train can settle that. */
  booked?: readonly Reach[];
}

/** An authority that is given after the train's last report, or to work in, lets it be anywhere within its limits. */
function reachUnder(authority: Authority, last: Fix | undefined, reach: readonly Reach[]): Reach[] {
  const { issued, movement, holds } = authority;
  const isBehind = !!last && !!issued && comesAfter(last.seen, issued);
  const lengths = holds.filter((held) => !isSpot(held));
  if (!issued || (movement === "proceeds" && (isBehind || meet(lengths, reach)))) return [];
  return holds.map((held) => ({ ...held, earliest: issued.at, basis: "onward" }));
}

/** The steps of a reach, for as long as there is only one way to go. */
function onlyWay(reach: readonly Reach[], fix: Fix): TrailStep[] {
  const trail: TrailStep[] = [];
  const lengths = reach.filter((part) => !isSpot(part) && !part.turned);
  for (let here: Point = fix.seen; ; ) {
    const next = lengths.filter(
      ({ step }) => step && samePoint(step.from, here) && !trail.some((one) => one.step === step),
    );
    const step = next[0]?.step;
    if (!step || next.some((part) => part.step?.key !== step.key)) return trail;
    const enteredBy = trail.length === 0 && !isStanding(fix.seen) ? fix.seen.time : undefined;
    trail.push({ step, roads: [...new Set(next.map(({ track }) => track))], enteredBy });
    here = step.to;
  }
}

function hasGone({ rows, run, network }: Journey, fix: Fix | undefined): boolean {
  if (!fix || fix.ending === "gone") return true;
  // A train with no times, or none since an earlier run, has no run to end but the one that it is booked for.
  const { seen, roads, otherwise, visits } = fix;
  const isRoadKnown = !!seen.track || (roads.length === 1 && roadsAt(network, seen, []).length > 1);
  const isPutAway =
    roads[0] === "siding" ? !isWaysideSiding(network, seen) : !isRoadKnown && isStablingPlace(network, seen);
  const isBookedOn = !!run && visits.some((visit) => visit < routeOf(run, network).length);
  return (
    seen.source === "clearance" && isStanding(seen) && !otherwise && isPutAway && !isBookedOn && !rows.some(isRunning)
  );
}

/** A train that was put away where an authority in effect leads on is about to come out again. */
function comingOut({ authorities, network }: Journey, fix: Fix | undefined): Fix | undefined {
  if (fix?.ending !== "gone") return fix;
  const leadsOn = (one: Authority) =>
    one.movement === "works" ||
    samePoint(one.from, fix.seen) ||
    stepsFrom(network, fix.seen).some((step) => leadsOnto(one, step));
  return authorities.filter(isInEffect).some(leadsOn) ? { ...fix, ending: undefined } : fix;
}

/** The run for which a train is booked and unreported. One that has ended may be plotted again, or go on next door. */
function runAwaited({ run, toCome, rows, sightings }: Journey, isUnheard: boolean): Run | undefined {
  // A call or a clearance belongs to the run for which its authority was issued.
  const words = () =>
    sightings.flatMap((seen) => {
      if (seen.source === "time") return seen;
      return seen.verified && seen.atLeast ? { ...seen, time: seen.atLeast.since } : [];
    });
  const isAwaited =
    rows.some((row) => row.plottedAgain && awaitsAnotherRun(row, words())) ||
    (isUnheard && !rows.some(({ gone }) => gone));
  return isAwaited ? run : toCome;
}

/** Manual 3.11: if only a feed says that a train has left a loop or a yard, any other may have gone by it there. */
const mayBeOvertaken = (journey: Journey, { seen, roads }: Fix): boolean =>
  roads.some((road) => !isMain(road)) && (!!seen.track || !isMetro(journey));

/** The booked steps by which a train came to where it was first heard of. */
function wayBefore({ run, network }: Journey, { visits, seen }: Fix): TrailStep[] {
  const route = run && visits.length > 0 ? routeOf(run, network).slice(0, visits[0]) : [];
  return route.map(({ step }) => ({ step, roads: mainsOver(network, step, []), leftBy: seen.time }));
}

function reportedPresence(journey: Journey): Unsettled | undefined {
  const { id, number, network } = journey;
  const fixes = allFixes(journey);
  const heard = fixes.at(-1);
  const last = comingOut(journey, verifiedFixes(journey).at(-1));
  const latest = heard?.seen === last?.seen ? last : heard;
  const isGone = hasGone(journey, last);
  const verified = isGone ? undefined : last;
  if (!latest || (isGone && (latest.seen.verified || latest.ending === "gone"))) return undefined;

  const start = Math.max(
    0,
    fixes.findLastIndex(({ seen }) => seen.verified),
  );
  const fed = trailSince(fixes, start);
  const sinceVerified = fed.flatMap((taken) => {
    const timing = { earliest: fixes[start]?.seen.time ?? 0, basis: "reported" } as const;
    const atEnd = {
      ...taken,
      roads: roadsAt(network, taken.step.to, journey.authorities.filter(isInEffect), taken.roads),
    };
    return [...reachAlong(network, taken, timing), ...reachAtEnd(network, atEnd, timing)];
  });
  const first = verified ?? fixes[start] ?? latest;
  const onward = reachFrom(journey, latest.seen.verified ? first : latest);
  const grown =
    latest.seen.verified || first === latest ? onward : [...reachFrom(journey, first), ...sinceVerified, ...onward];
  const given = journey.authorities.filter(isInEffect).flatMap((authority) => reachUnder(authority, last, grown));
  // Until a person has said where it is, a feed takes nothing from what its timetable allows.
  const isUnheard = !last && !journey.rows.some(({ cancelled }) => cancelled);
  const booked = bookedPresence(journey, runAwaited(journey, isUnheard));
  let steps: TrailStep[] | undefined;
  const trail = () => {
    if (verified && mayBeOvertaken(journey, verified)) return [];
    steps ??= [
      ...(booked && isMetro(journey) ? wayBefore(journey, first) : []),
      ...fed,
      ...(latest.otherwise ? [] : onlyWay(onward, latest)),
    ];
    return steps;
  };
  const reach = [...grown, ...given, ...(booked?.reach ?? [])];
  const from = first.earliest;
  return {
    id,
    number,
    journey,
    verified,
    latest,
    from,
    reach,
    trail,
    booked: isMetro(journey) ? undefined : booked?.reach,
  };
}

export const unsettledPresence = memoize((journey: Journey): Unsettled | undefined => {
  // Most of a day's trains have ended their runs, and that is told without tracing them.
  const last = journey.sightings.at(-1);
  const hasEnded = last?.ending === "gone" && last.source === "time" && !journey.authorities.some(isInEffect);
  const reported = last && !hasEnded ? reportedPresence(journey) : undefined;
  return reported ?? bookedPresence(journey, runAwaited(journey, !last));
});
