import { MINUTE_MS } from "#shared/base/units.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { goesUpLine, type Step, spanOfStep, stepsFrom, turnsBack } from "#shared/network/steps.ts";
import { mainsOn } from "#shared/network/track.ts";
import type { Authority } from "../authority.ts";
import type { Report } from "../train.ts";
import { routeOf } from "./booked-route.ts";
import type { Fix } from "./fix.ts";
import type { Journey } from "./journey.ts";
import { inEffectDuring, leadsOnto, needsAuthority } from "./permitted.ts";
import { isStanding, minuteOf } from "./sighting.ts";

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

/** The steps out of a point that agree with the direction that a report gives. */
export const stepsAsReported = (network: Network, report: Point & Pick<Report, "direction" | "towards">): Step[] =>
  stepsFrom(network, report).filter(
    (step) =>
      (!report.direction || goesUpLine(network, step) === (report.direction === "up")) &&
      (!report.towards || step.to.place === report.towards),
  );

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
    stoodSince === undefined
      ? seen.event === "departed" && fix.spareMs >= TURN_ROUND_MS
      : minuteOf(stoodSince) < minuteOf(seen.time);
  const couldTurnAtOnce =
    seen.event === "departed" && (fix.visits.length > 0 || mainsOn(network, spanOfStep(back)) > 1);
  return hasStopped || couldTurnAtOnce ? [...ways, { step: back, unlikely: true }] : ways;
}

/** Whether the timetable is no sure guide to which way a train went from a fix. */
function mayLeaveItsRoute({ rows }: Journey, { seen, cameBy, visits }: Fix, booked: readonly Step[]): boolean {
  // Cancelling a train, or altering its run after it has gone by, does not move it.
  const isChanged = rows.some(
    ({ cancelled, reinstated, extra, revised }) =>
      cancelled || (reinstated && revised === seen.entry) || (extra && revised > seen.entry && !isStanding(seen)),
  );
  // One that has come to the start of its run from elsewhere may be going through, and one that passes has not turned.
  const goesThrough =
    !!cameBy && (visits[0] === 0 || (seen.event === "passed" && booked.some((step) => turnsBack(cameBy.step, step))));
  return (isChanged && !!cameBy) || goesThrough;
}

/** Each way that a train may have gone, or may go, from a fix. What is not known is all of the choices. */
export function waysOut(journey: Journey, fix: Fix): WayOut[] {
  const { network, run, authorities } = journey;
  const { seen, visits } = fix;
  const route = run ? routeOf(run, network) : [];
  const visitOf = (step: Step) => visits.find((visit) => route[visit]?.step.key === step.key);
  const waysOf = (steps: readonly Step[]) => steps.map((step) => ({ step, visit: visitOf(step) }));
  const all = stepsFrom(network, seen);
  const standing = isStanding(seen);

  const said = seen.direction || seen.towards ? stepsAsReported(network, seen) : all;
  const since = standing
    ? inEffectDuring(authorities, Infinity, Infinity)
    : inEffectDuring(authorities, seen.time, seen.time);
  const authorised = authorisedSteps(standing ? all : said, since);
  if (authorised.length > 0) return waysOf(authorised);
  const booked = said.filter((step) => visitOf(step) !== undefined);
  if (booked.length > 0) {
    // A train that has come to the start of its run from elsewhere may be going through, with that run behind it.
    const mayGoThrough = !!fix.cameBy && visits[0] === 0;
    const others = mayGoThrough || mayLeaveItsRoute(journey, fix, booked) ? unplannedWays(journey, fix, all) : [];
    return [...waysOf(booked), ...others.filter(({ step }) => said.includes(step) && !booked.includes(step))];
  }
  if (said.length < all.length && said.length > 0) return waysOf(said);
  const along = all.filter(({ from, heading }) => from.line === seen.line && heading === seen.atLeast?.heading);
  if (along.length > 0 && all.length === 2) return waysOf(along);
  return standing && visits.length > 0 ? [] : unplannedWays(journey, fix, all);
}
