import { MINUTE_MS } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import { isAmong, isCompulsoryStop, isUnderSignals, spanOf } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { journeysOn } from "#shared/model/presence/gather.ts";
import { heldAt, staysThere } from "#shared/model/presence/held.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { stepsSettled, trailSince, verifiedRunsSince } from "#shared/model/presence/passages.ts";
import { earliestOn, type Traffic } from "#shared/model/presence/presence.ts";
import type { Moment, Sighting } from "#shared/model/presence/sighting.ts";
import { callsOf, comesAfter, minuteOf } from "#shared/model/presence/sighting.ts";
import { trackStrayedOver } from "#shared/model/presence/strayed.ts";
import type { Sweep } from "#shared/model/presence/swept.ts";
import { allFixes } from "#shared/model/presence/trace.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { liesOn, meet, sharedTrack, spot, trackText } from "#shared/network/track.ts";
import { asTrack } from "../instruction/rules.ts";
import { keptClearFrom } from "../permit/start.ts";
import type { Danger, Trail } from "./danger.ts";
import { dangerOf, lastOnTrack, sweepsAlong } from "./danger.ts";
import { isProvidedFor } from "./provided-for.ts";

/** Whether trains must keep out of an authority. They pass compulsory stop boards, and signals space a Mis.50's. */
export const keepsTrainsOut = (authority: Authority): boolean =>
  !isCompulsoryStop(authority) && !isUnderSignals(authority);

/** Where signalling is suspended on only part of a Mis.50's journey, only that part is its own. */
function exclusiveTrack(authority: Authority, traffic: Traffic, at: Moment): Stretch[] {
  const held = heldAt(authority, traffic, at);
  if (authority.kind !== "instruction" || authority.movement === "works") return held;
  return sharedTrack(held, asTrack(authority.suspended));
}

/** When an authority began to keep trains out. */
function startOfProtection(authority: Authority): Moment | undefined {
  const { issued } = authority;
  const later = authority.kind === "permit" ? keptClearFrom(authority) : undefined;
  return issued && later !== undefined && later > issued.at ? { at: later, entry: authority.revised } : issued;
}

/** Whether a train that was next heard of after an authority ended must have been within its limits before that. */
function cameBeforeItEnded(sweep: Sweep, { holds, ended }: Authority, start: Moment, journey: Journey): boolean {
  const endedAt = minuteOf(ended?.at ?? 0);
  if (sweep.latest === undefined || endedAt <= start.at) return false;
  return earliestOn(journey, { ...sweep, earliest: sweep.latest }, holds) + MINUTE_MS < endedAt;
}

/** Whether a train was on a sweep at any time while an authority was in effect. */
function coincides(sweep: Sweep, authority: Authority, start: Moment, journey: Journey, traffic: Traffic): boolean {
  const { entered, left, after, earliest } = sweep;
  // Entries of two records have no order, so within a minute the doubt is given to the safe order of events.
  const isHere = ({ diagram = traffic.diagram }: Sighting) => diagram === traffic.diagram;
  const isLater = (seen: Sighting, moment: Moment, inDoubt: boolean) =>
    isHere(seen) ? comesAfter(seen, moment) : comesAfter({ ...seen, entry: inDoubt ? Infinity : 0 }, moment);
  const { ended, revised, verified } = authority;
  const isHeardOfAfterwards = ended && isLater(entered, { at: ended.at, entry: revised }, true);
  if (isHeardOfAfterwards && !cameBeforeItEnded(sweep, authority, start, journey)) return false;
  if (start.at > traffic.now + MINUTE_MS) return false;
  if (!left) return true;
  if (!isLater(left, start, false)) return false;
  // A train that was first heard of beyond the limits went through them, if it was known or due to be short of them.
  return !!after || isAmong(verified, journey.number) || earliest > start.at;
}

/** Whether a train behind was verified clear of a sweep before an authority was given, which settled this one too. */
function wasSettled(journey: Journey, sweep: Sweep, start: Moment, traffic: Traffic): boolean {
  const fixes = allFixes(journey);
  const last = fixes.findLastIndex(({ seen }) => seen.verified && seen.time <= start.at);
  const trail = trailSince(fixes, Math.max(0, last));
  const runs = verifiedRunsSince(journeysOn(traffic), minuteOf(traffic.now))(fixes[Math.max(0, last)]?.seen.time ?? 0);
  return stepsSettled(journey, trail, runs, start.at).some((index) => trail[index]?.step === sweep.step);
}

/** Each road that a gang has called from, given or not, until a call puts it off that road. */
function roadsCalledFrom(warrant: Authority, { network }: Traffic) {
  const calls = warrant.kind === "warrant" && !warrant.addressee.train ? callsOf(warrant) : [];
  return calls.flatMap((call, index) => {
    const { track, time } = call;
    const isStillOn = (later: Sighting) =>
      samePoint(later, call) && staysThere(warrant, later) && (later.track ?? track) === track;
    const until = calls.slice(index + 1).find((later) => !isStillOn(later))?.time ?? Infinity;
    return track && staysThere(warrant, call) ? { road: spot(network, call, track), time, until } : [];
  });
}

function intrusion(trail: Trail, authority: Authority, start: Moment, traffic: Traffic): Danger | [] {
  const { journey } = trail;
  const sweeps = sweepsAlong(trail);
  const { number, id } = journey;
  const { presence } = trail;
  const heldThen = ({ entered: { time, entry, diagram = traffic.diagram } }: Sweep) => {
    const isInOrder = diagram === traffic.diagram && time >= start.at;
    return exclusiveTrack(authority, traffic, { at: Math.max(time, start.at), entry: isInOrder ? entry : Infinity });
  };
  const isStillThere = (sweep: Sweep) =>
    !!presence &&
    meet(
      [sweep],
      presence.reach.filter(({ basis }) => basis === "reported"),
    );
  const called = roadsCalledFrom(authority, traffic);
  const strayed = authority.calls.flatMap((call) => trackStrayedOver(authority, call, traffic.network));
  const limits = [...authority.holds, ...strayed, ...called.map(({ road }) => road)];
  const meetsItsCaller = (sweep: Sweep) =>
    called.some(
      ({ road, time, until }) =>
        liesOn(sweep, [road]) && sweep.entered.time < until && (sweep.left?.time ?? Infinity) > time,
    );
  const inside = sweeps.filter(
    (sweep) =>
      liesOn(sweep, limits) &&
      (sweep.left || isStillThere(sweep)) &&
      !(authority.ended && (sweep.unlikely || sweep.unsure)) &&
      coincides(sweep, authority, start, journey, traffic) &&
      (liesOn(sweep, heldThen(sweep)) || meetsItsCaller(sweep)) &&
      !isProvidedFor(authority, trail, sweep, traffic) &&
      !wasSettled(journey, sweep, start, traffic),
  );
  // If every road that it may be on is held, it makes no odds which.
  const roads = sweeps.filter((sweep) => sweep.unsure && inside.some(({ entered }) => entered === sweep.entered));
  const isCornered = roads.every((sweep) => inside.includes(sweep));
  const danger = dangerOf(
    journey,
    inside.map((sweep) => (sweep.unsure && isCornered ? { ...sweep, unsure: false, unlikely: false } : sweep)),
  );
  if (!danger) return [];
  const shared = sharedTrack(inside, limits);
  const where = `${titleOf(authority)} on ${trackText(journey.network, shared)}`;
  const { name } = authority.addressee;
  const isCurrent = danger.isCurrent && !authority.ended;
  return {
    ...danger,
    isCurrent,
    id: `intrusion/${authority.id}/${id}`,
    text: danger.isDoubtful ? `${danger.heard}, and may be within ${where}` : `${danger.heard}, into ${where}`,
    action: danger.isDoubtful
      ? `Ask ${number} which road it is on, and record it`
      : authority.ended
        ? `Check that ${name} is safe, and tell the Network Control Manager`
        : `Stop ${number} and warn ${name} now`,
    about: authority.id,
    spans: [spanOf(authority), ...shared],
  };
}

/** Every train that is, or has been, inside somebody else's limits. */
export function intrusions(trails: readonly Trail[], traffic: Traffic): Danger[] {
  return Object.values(traffic.state.authorities).flatMap((authority) => {
    const start = keepsTrainsOut(authority) && startOfProtection(authority);
    if (!start) return [];
    const mayCoincide = (trail: Trail) =>
      (trail.journey.sightings[0]?.time ?? 0) <= (authority.ended?.at ?? Infinity) &&
      lastOnTrack(trail) >= minuteOf(start.at);
    return trails
      .filter((trail) => !trail.journey.authorities.some(({ id }) => id === authority.id) && mayCoincide(trail))
      .flatMap((trail) => intrusion(trail, authority, start, traffic));
  });
}
