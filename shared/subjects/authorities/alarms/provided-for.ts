import { MINUTE_MS } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import { directionOf, isAmong, mayShare, sameName, spanOf } from "#shared/model/authority.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { inEffectDuring } from "#shared/model/presence/permitted.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import type { Sweep } from "#shared/model/presence/swept.ts";
import { verifiedFixes } from "#shared/model/presence/trace.ts";
import { hasReached, sameOn } from "#shared/network/geography.ts";
import type { Point } from "#shared/network/network.ts";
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

/** Whether the train was on a sweep under an authority of its own, which a rule lets share with this one. */
function sharesByItsOwn(authority: Authority, journey: Journey, sweep: Sweep, { state }: Traffic): boolean {
  const own = inEffectDuring(journey.authorities, sweep.entered.time, sweep.left?.time ?? Infinity).map(
    (one) => state.authorities[one.id] ?? one,
  );
  const isShared = (mine: Authority) =>
    mine.kind !== "instruction" && mayShare(mine, authority) && meet(mine.holds, [sweep]);
  const clearOf = authority.kind === "warrant" && !authority.addressee.train ? authority.verifiedClearOf : undefined;
  return own.some((mine) => isShared(mine) && (!clearOf || wasAhead(journey, clearOf, directionOf(mine), authority)));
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
  const isFollowed = () =>
    isOnPassage(directionOf(authority)) && wasAhead(journey, authority.at, directionOf(authority), authority);
  const wasThere = entered.time <= issuedAt;
  switch (authority.kind) {
    case "permit": {
      const { after } = authority;
      return !!after && isOnPassage(after.heading, after.heading === 1 ? from : to);
    }
    case "swa": {
      if (authority.followingStopped && sameName(authority.followingStopped.train, number)) return wasThere;
      const worksThere = !!authority.workArea && permitsNaming(number, issuedAt, traffic).length > 0;
      return worksThere || !!authority.disabled || isFollowed();
    }
    case "vehicles":
      return wasThere;
    case "occupancy":
      return isFollowed();
    default:
      return false;
  }
}
