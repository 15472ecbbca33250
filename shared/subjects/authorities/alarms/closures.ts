import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import {
  berthsOf,
  directionOf,
  isInEffect,
  spanOf,
  standingAuthorities,
  trackProceededOver,
} from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Closure } from "#shared/model/closures.ts";
import { closedTrack, closuresAround, closuresCleared } from "#shared/model/closures.ts";
import { heldNow, lastSighting } from "#shared/model/presence/held.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { inEffectDuring } from "#shared/model/presence/permitted.ts";
import { earliestOn, type Traffic } from "#shared/model/presence/presence.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import type { Sweep } from "#shared/model/presence/swept.ts";
import { samePoint } from "#shared/network/steps.ts";
import { beyond, liesOn, meet, sharedTrack } from "#shared/network/track.ts";
import type { Danger, Trail } from "./danger.ts";
import { dangerOf, lastOnTrack, sweepsAlong } from "./danger.ts";
import { journeyMeant } from "./named.ts";

/** A planned closure is about to start this long before it does. */
const ABOUT_TO_START_MS = 30 * MINUTE_MS;

/** The train whose mishap closed the line. */
function trainInvolved(closure: Closure, traffic: Traffic): Journey | undefined {
  const number = traffic.state.conditions[closure.id]?.particulars.train;
  return number ? journeyMeant(number, closure.from, traffic) : undefined;
}

/** Manual 3.6, 19: an authority that already runs over track that is closed, or is about to be. */
function authorityOver(closure: Closure, authority: Authority, traffic: Traffic): Danger | [] {
  const { network, now } = traffic;
  if (authority.kind === "vehicles") return [];
  // Whoever is sent to work at a closure knows of it. Those who were there when it happened may not.
  const wasUnforeseen = closure.until === Infinity && authority.prepared.at < closure.from;
  const track = sharedTrack(
    [...heldNow(authority, traffic), ...berthsOf(authority)],
    [...(wasUnforeseen ? authority.holds : []), ...trackProceededOver(authority)],
  );
  const shared = sharedTrack(track, closedTrack(network, closure));
  const seen = authority.movement === "proceeds" ? lastSighting(authority, traffic) : undefined;
  const ahead = seen ? beyond(shared, seen.metres, directionOf(authority), isStanding(seen)) : shared;
  if (ahead.length === 0) return [];
  const { name } = authority.addressee;
  const starts = closure.from > now ? `, from ${clockTime(closure.from, network.timeZone)}` : "";
  return {
    id: `closed-under/${closure.id}/${authority.id}`,
    text: `${titleOf(authority)} runs over ${closure.title}${starts}`,
    action: `Warn ${name} now, and reissue it short of the closure`,
    about: authority.id,
    spans: [spanOf(authority), closure.span],
    due: Math.min(now, closure.from),
    // A planned closure sounds again when it starts.
    evidence: closure.from > now ? "planned" : "closed",
    isCurrent: true,
  };
}

/** A train that has been reported on or beyond closed track, having been short of it when it closed. */
function trainThrough(closure: Closure, trail: Trail): Danger | [] {
  const { journey } = trail;
  const sweeps = sweepsAlong(trail);
  const { id, number, network, authorities } = journey;
  const closed = closedTrack(network, closure);
  const wasSentThere = (sweep: Sweep) =>
    inEffectDuring(authorities, sweep.after?.time ?? 0, sweep.entered.time).some(
      (one) => one.movement === "works" && meet(one.holds, [sweep]),
    );
  const wasInside = sweeps.some(
    (sweep) =>
      sweep.entered.time <= closure.from && (sweep.left?.time ?? Infinity) > closure.from && liesOn(sweep, closed),
  );
  const over = sweeps.filter((sweep) => {
    const { entered, left, after } = sweep;
    const hasArrived = !wasInside && isStanding(entered) && !!after && !samePoint(after, entered);
    return (
      (left || hasArrived) &&
      !!after &&
      liesOn(sweep, closed) &&
      earliestOn(journey, sweep, closed) > closure.from &&
      (left ?? entered).time < closure.until &&
      !wasSentThere(sweep)
    );
  });
  const danger = dangerOf(journey, over);
  if (!danger) return [];
  return {
    ...danger,
    id: `through-closure/${closure.id}/${id}`,
    text: `${number} has run ${danger.isCurrent ? "onto" : "over"} ${closure.title}`,
    action: `Stop ${number} and find out how it is, or strike out the time if it is wrong`,
    about: closure.id,
    spans: [closure.span],
  };
}

export function closureDangers(trails: readonly Trail[], traffic: Traffic): Danger[] {
  const { now, state } = traffic;
  return [...closuresAround(traffic), ...closuresCleared(state)]
    .filter(({ from }) => from <= now + ABOUT_TO_START_MS)
    .flatMap((closure) => {
      const involved = trainInvolved(closure, traffic);
      const authorities = (closure.until > now ? standingAuthorities(state) : []).filter(
        (one) => isInEffect(one) && !involved?.authorities.some(({ id }) => id === one.id),
      );
      return [
        ...authorities.flatMap((one) => authorityOver(closure, one, traffic)),
        ...trails
          .filter((trail) => trail.journey !== involved && lastOnTrack(trail) > closure.from)
          .flatMap((trail) => trainThrough(closure, trail)),
      ];
    });
}
