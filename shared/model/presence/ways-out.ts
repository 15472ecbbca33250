import { MINUTE_MS } from "#shared/base/units.ts";
import { usualMain } from "#shared/network/geography.ts";
import { type Step, spanOfStep, stepsFrom, turnsBack } from "#shared/network/steps.ts";
import { mainsOn } from "#shared/network/track.ts";
import type { Authority } from "../authority.ts";
import { routeOf, visitsTo } from "./booked-route.ts";
import type { Fix } from "./fix.ts";
import type { Journey } from "./journey.ts";
import { inEffectDuring, leadsOnto, needsAuthority } from "./permitted.ts";
import { isStanding, minuteOf, stepsAsReported } from "./sighting.ts";

/** Time enough to run round a train. */
export const TURN_ROUND_MS = 15 * MINUTE_MS;

/** A step that a train may take next. */
export interface WayOut {
  step: Step;
  /** Its index in the train's booked route, if it is on that. */
  visit?: number;
  /** It cannot be ruled out, but nothing suggests it. */
  unlikely?: boolean;
}

/** L6.2 7.1: an instruction that follows another is not operative until that one is fulfilled. */
const isOperative = (authority: Authority, all: readonly Authority[]) =>
  authority.kind !== "instruction" || !all.some(({ id }) => id === authority.follows);

function authorisedSteps(steps: readonly Step[], authorities: readonly Authority[]): Step[] {
  const leading = (among: readonly Authority[]) => steps.filter((step) => among.some((one) => leadsOnto(one, step)));
  const operative = leading(authorities.filter((one) => isOperative(one, authorities)));
  return operative.length > 0 ? operative : leading(authorities);
}

/** With no timetable, authority or direction to go by: on the way that it was going, and by each branch. */
function unplannedWays({ network }: Journey, fix: Fix, steps: readonly Step[]): WayOut[] {
  const { seen, cameBy, stoodSince } = fix;
  const onward = steps.filter((step) => !cameBy || !turnsBack(cameBy.step, step));
  const isOnItsLine = (step: Step) => step.from.line === seen.line;
  const ways = onward.map((step) => ({ step, unlikely: !isOnItsLine(step) && onward.some(isOnItsLine) }));
  const back = steps.find((step) => !onward.includes(step));
  if (!back || onward.length === 0) return back ? [{ step: back }] : ways;
  if (isStanding(seen)) return ways;
  // It has probably turned back if it could go no other way, and may have if it stopped, or had time to.
  if (!onward.some(isOnItsLine) && onward.every((step) => needsAuthority(network, step)))
    return [{ step: back }, ...ways.map((way) => ({ ...way, unlikely: true }))];
  const hasStopped =
    minuteOf(stoodSince ?? seen.time) < minuteOf(seen.time) ||
    (seen.event === "departed" && fix.spareMs >= TURN_ROUND_MS);
  const couldTurnAtOnce =
    seen.event === "departed" && (fix.visits.length > 0 || mainsOn(network, spanOfStep(back)) > 1);
  return hasStopped || couldTurnAtOnce ? [...ways, { step: back, unlikely: true }] : ways;
}

/** Whether the timetable is no sure guide to which way a train went from a fix. */
function mayLeaveItsRoute({ rows }: Journey, fix: Fix, booked: readonly Step[]): boolean {
  const { seen, cameBy, visits, stoodSince, restarted } = fix;
  // Cancelling a train, or altering its run after it has gone by, does not move it.
  const isChanged = rows.some(
    ({ cancelled, reinstated, extra, revised }) =>
      cancelled ||
      (reinstated && (revised === seen.entry || stoodSince !== undefined)) ||
      (extra && revised > seen.entry && !isStanding(seen)),
  );
  // One that has come to the start of its run from elsewhere may be going through, and one that passes has not turned.
  const goesThrough =
    !!cameBy && (visits[0] === 0 || (seen.event === "passed" && booked.some((step) => turnsBack(cameBy.step, step))));
  return ((isChanged || !!restarted) && !!cameBy) || goesThrough;
}

/** A train that has gone back along its route, and stopped, still has the rest of that route to run. */
function waysToResume({ network, run, authorities }: Journey, fix: Fix): WayOut[] {
  const { seen, visits, furthest = Infinity, stoodSince, cameBy } = fix;
  const route = run && visits.length === 0 && stoodSince !== undefined ? routeOf(run, network) : [];
  const visit = furthest < route.length ? visitsTo(route, seen).findLast((one) => one <= furthest) : undefined;
  const step = stepsFrom(network, seen).find(({ key }) => visit !== undefined && key === route[visit]?.step.key);
  if (!step) return [];
  const wasSentBack = !!cameBy && authorities.some((one) => one.kind === "swa" && leadsOnto(one, cameBy.step));
  return [{ step, visit, unlikely: !wasSentBack }];
}

function withVisits({ run, network }: Journey, { visits }: Fix, steps: readonly Step[]): WayOut[] {
  const route = run ? routeOf(run, network) : [];
  return steps.map((step) => ({ step, visit: visits.find((visit) => route[visit]?.step.key === step.key) }));
}

/** Those of `more` that lead somewhere that `ways` does not. */
const besides = (ways: readonly WayOut[], more: readonly WayOut[]): WayOut[] =>
  more.filter(({ step }) => !ways.some((way) => way.step.key === step.key));

/** The ways that a departure's own main or line suggests, where its timetable has it on another. */
function waysAgainstBooking({ network, run }: Journey, { seen, cameBy }: Fix, booked: readonly Step[]): WayOut[] {
  if (isStanding(seen)) return [];
  const onItsLine = stepsFrom(network, seen).filter(({ from }) => from.line === seen.line);
  // A junction may be reported on any of its lines, so the line that is named is only a hint.
  if (cameBy?.step.from.line !== seen.line && !run?.points.some(({ line }) => line === seen.line))
    return onItsLine.map((step) => ({ step, unlikely: true }));
  const isItsMain = (step: Step) =>
    mainsOn(network, spanOfStep(step)) > 1 && usualMain(network, seen.line, step.heading) === seen.track;
  return seen.event === "departed" && !booked.some(isItsMain)
    ? onItsLine.filter(isItsMain).map((step) => ({ step }))
    : [];
}

/** By its report, its timetable and the way that it came. `said` are the steps that agree with its report. */
function ownWays(journey: Journey, fix: Fix, all: readonly Step[], said: readonly Step[]): WayOut[] {
  const { seen, visits } = fix;
  const booked = withVisits(journey, fix, said).filter(({ visit }) => visit !== undefined);
  if (booked.length > 0) {
    const steps = booked.map(({ step }) => step);
    const suggested = waysAgainstBooking(journey, fix, steps);
    const unplanned = mayLeaveItsRoute(journey, fix, steps) ? unplannedWays(journey, fix, all) : [];
    const others = besides(booked, [...suggested, ...besides(suggested, unplanned)]);
    return [...booked, ...others.filter(({ step }) => said.some(({ key }) => key === step.key))];
  }
  if (said.length < all.length && said.length > 0) return withVisits(journey, fix, said);
  const along = all.filter(({ from, heading }) => from.line === seen.line && heading === seen.atLeast?.heading);
  const isKnownWay = along.length > 0 && all.length === 2;
  if (!isKnownWay && isStanding(seen) && visits.length > 0) return [];
  const resumed = waysToResume(journey, fix);
  const unplanned = isKnownWay ? withVisits(journey, fix, along) : unplannedWays(journey, fix, all);
  if (resumed.every(({ unlikely }) => unlikely)) return [...unplanned, ...besides(unplanned, resumed)];
  return [...resumed, ...besides(resumed, unplanned).map((way) => ({ ...way, unlikely: true }))];
}

/** By its authorities, where it has any that lead on from a fix. */
function waysFrom(journey: Journey, fix: Fix): WayOut[] {
  const { network, authorities } = journey;
  const { seen, cameBy, visits } = fix;
  const all = stepsFrom(network, seen);
  const standing = isStanding(seen);
  const said = seen.direction || seen.towards ? stepsAsReported(network, seen) : all;
  const at = standing ? Infinity : seen.time;
  const held = inEffectDuring(authorities, at, at);
  const authorised = withVisits(journey, fix, authorisedSteps(standing ? all : said, held));
  if (authorised.length === 0) return ownWays(journey, fix, all, said);

  // An SWA is for one move. A train that is yet to make it, or that is shunting, has its own way to go afterwards.
  const isAside = held.every(({ kind, movement }) => kind === "swa" && (standing || movement === "works"));
  const afterwards = isAside && (cameBy || visits.length > 0) ? ownWays(journey, fix, all, said) : [];
  return [...authorised, ...besides(authorised, afterwards).map((way) => ({ ...way, unlikely: true }))];
}

/** Each way that a train may have gone, or may go, from a fix. What is not known is all of the choices. */
export function waysOut(journey: Journey, fix: Fix): WayOut[] {
  const { seen, repeats } = fix;
  const ways = waysFrom(journey, fix);
  return repeats && !seen.direction && !seen.towards ? [...ways, ...besides(ways, waysOut(journey, repeats))] : ways;
}
