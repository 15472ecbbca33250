import { MINUTE_MS } from "#shared/base/units.ts";
import type { AddresseeCall, Authority } from "#shared/model/authority.ts";
import { directionOf, isAmong, mayShare, sameName, spanOf } from "#shared/model/authority.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { inEffectDuring } from "#shared/model/presence/permitted.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { quickestMs } from "#shared/model/presence/running-time.ts";
import { isStanding, minuteOf, type Sighting } from "#shared/model/presence/sighting.ts";
import type { Sweep } from "#shared/model/presence/swept.ts";
import { verifiedFixes } from "#shared/model/presence/trace.ts";
import { hasReached, sameOn } from "#shared/network/geography.ts";
import type { Point } from "#shared/network/network.ts";
import { samePoint, stepsBetween } from "#shared/network/steps.ts";
import type { Heading } from "#shared/network/track.ts";
import { meet } from "#shared/network/track.ts";
import type { Trail } from "./danger.ts";
import { sweepsAlong } from "./danger.ts";
import { sweepsToEndOf } from "./excused-passage.ts";
import { journeyMeant, permitsNaming } from "./named.ts";

/** Whether a time that still stands had a train at or past a point, by when an authority was issued. */
const wasAhead = (journey: Journey, point: Point, heading: Heading, { issued }: Authority): boolean =>
  verifiedFixes(journey).some(({ seen }) => {
    const here = sameOn(journey.network, point.line, seen);
    return !!here && seen.time <= (issued?.at ?? 0) + MINUTE_MS && hasReached(here, point, heading);
  });

/** Whether a train that a gang follows has been reported behind one of that gang's earlier calls, by the time of a sweep. */
function hasBeenOvertaken(journey: Journey, { entered }: Sweep, heading: Heading, { calls }: Authority): boolean {
  const isBehind = (seen: Sighting, call: AddresseeCall) => {
    const here = sameOn(journey.network, call.line, seen);
    if (!here || seen.atLeast || minuteOf(seen.time) <= call.time) return false;
    return samePoint(here, call) ? !isStanding(call) : hasReached(call, here, heading);
  };
  return verifiedFixes(journey).some(
    ({ seen }) => seen.time <= entered.time && calls.some((call) => isBehind(seen, call)),
  );
}

/** Manual 9.3: a disabled train stays where it is until its relief can have come to it. */
function waitedForRelief(journey: Journey, { entered, step }: Sweep, swa: Authority, traffic: Traffic): boolean {
  const issuedAt = swa.issued?.at ?? 0;
  const relief = journeyMeant(swa.addressee.name, issuedAt, traffic);
  const hasMoved = !!step && entered.time > issuedAt && !(isStanding(entered) && samePoint(entered, swa.to));
  if (!relief || !hasMoved || (swa.kind === "swa" && swa.situation === "relief-set-back")) return true;
  const hasCome = relief.sightings.some((seen) => seen.time <= entered.time && samePoint(seen, swa.to));
  const soonest = issuedAt + quickestMs(relief, stepsBetween(journey.network, swa.from, swa.to));
  return hasCome || entered.time >= minuteOf(soonest);
}

/** Whether the train was on a sweep under an authority of its own, which a rule lets share with this one. */
function sharesByItsOwn(authority: Authority, journey: Journey, sweep: Sweep, { state }: Traffic): boolean {
  const own = inEffectDuring(journey.authorities, sweep.entered.time, sweep.left?.time ?? Infinity).map(
    (one) => state.authorities[one.id] ?? one,
  );
  const isShared = (mine: Authority) =>
    mine.kind !== "instruction" && mayShare(mine, authority) && meet(mine.holds, [sweep]);
  const clearOf = authority.kind === "warrant" && !authority.addressee.train ? authority.verifiedClearOf : undefined;
  const staysAhead = (point: Point, heading: Heading) =>
    wasAhead(journey, point, heading, authority) && !hasBeenOvertaken(journey, sweep, heading, authority);
  return own.some((mine) => isShared(mine) && (!clearOf || staysAhead(clearOf, directionOf(mine))));
}

/** Whether an authority lets a train be on a sweep within its limits. Each exemption is asked again of every sweep. */
export function isProvidedFor(authority: Authority, trail: Trail, sweep: Sweep, traffic: Traffic): boolean {
  const { journey } = trail;
  const { number } = journey;
  const { entered, step } = sweep;
  if (sharesByItsOwn(authority, journey, sweep, traffic)) return true;
  // A Mis.60's vehicles are the Rail Protection Officer's on each of its days.
  if (authority.kind === "permit" && isAmong(authority.vehicles, number)) return true;
  const issuedAt = authority.issued?.at ?? 0;
  if (!isAmong(authority.providesFor, number) || journeyMeant(number, issuedAt, traffic) !== journey) return false;

  const { line, from, to } = spanOf(authority);
  const isOnPassage = (heading: Heading, startsAt?: number) =>
    (!step || step.from.line !== line || step.heading === heading) &&
    sweepsToEndOf({ line, heading, issuedAt, startsAt }, sweepsAlong(trail)).includes(sweep);
  const heading = directionOf(authority);
  const isFollowed = () =>
    isOnPassage(heading) &&
    wasAhead(journey, authority.at, heading, authority) &&
    !hasBeenOvertaken(journey, sweep, heading, authority);
  const wasThere = entered.time <= issuedAt;
  switch (authority.kind) {
    case "permit": {
      const { after } = authority;
      return !!after && isOnPassage(after.heading, after.heading === 1 ? from : to);
    }
    case "swa": {
      if (authority.followingStopped && sameName(authority.followingStopped.train, number)) return wasThere;
      const worksThere = !!authority.workArea && permitsNaming(number, issuedAt, traffic).length > 0;
      return worksThere || (authority.disabled ? waitedForRelief(journey, sweep, authority, traffic) : isFollowed());
    }
    case "vehicles":
      return wasThere;
    case "occupancy":
      return isFollowed();
    default:
      return false;
  }
}
