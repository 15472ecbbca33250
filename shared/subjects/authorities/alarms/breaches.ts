import type { Instant } from "#shared/base/units.ts";
import type { Authority, Mis50, Warrant } from "#shared/model/authority.ts";
import { directionOf, isAmong, isInEffect, spanOf } from "#shared/model/authority.ts";
import type { Crossing } from "#shared/model/authority-terms.ts";
import { shortTitle } from "#shared/model/authority-words.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { inEffectDuring, leadsOnto } from "#shared/model/presence/permitted.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { minuteOf } from "#shared/model/presence/sighting.ts";
import { isWithinStationSignals } from "#shared/model/presence/station-limits.ts";
import type { Sweep } from "#shared/model/presence/swept.ts";
import { verifiedFixes } from "#shared/model/presence/trace.ts";
import { hasReached, liesWithin, reverse, systemsOn } from "#shared/network/geography.ts";
import type { Step } from "#shared/network/steps.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { isMain, isSpot, outside, trackText } from "#shared/network/track.ts";
import { crossingWith } from "../instruction/crossings.ts";
import { waitsFor } from "../warrant/conditional.ts";
import type { Danger, Trail } from "./danger.ts";
import { comesNearWrittenAuthorities, dangerOf, horizonOf, sweepsAlong } from "./danger.ts";
import { journeyMeant } from "./named.ts";
import { gangDidAt, trainDidAt } from "./waits.ts";

// A train that has gone where its own authorities do not let it.

const isOnTheLine = (sweep: Sweep): sweep is Sweep & { step: Step } => !!sweep.step && !isSpot(sweep) && !!sweep.after;

/** Before the horizon, the train that was waited for may no longer be on the sheet. */
const isAfterHorizon = ({ entered }: Sweep, traffic: Traffic) => entered.time >= horizonOf(traffic);

/** The authorities that a train may have been acting on when it came onto a sweep. */
function heldOver({ entered, after, left }: Sweep, authorities: readonly Authority[]): Authority[] {
  const wentStraightIn = entered !== left;
  return inEffectDuring(authorities, wentStraightIn ? entered.time : (after?.time ?? 0), entered.time);
}

function breachOf(
  journey: Journey,
  sweeps: readonly Sweep[],
  id: string,
  words: (heard: string) => Pick<Danger, "text" | "action">,
) {
  const danger = dangerOf(journey, sweeps);
  return danger && !danger.isDoubtful
    ? [{ ...danger, ...words(danger.heard), id, about: journey.id, spans: [...sweeps] }]
    : [];
}

/** L6.2 8.1: while its SWA lasts, a relief may take the disabled train on under that train's instruction. */
function lentToRelief(swa: Authority, traffic: Traffic): Authority[] {
  const { issued, ended, prepared } = swa;
  const disabled = swa.kind === "swa" && swa.disabled && journeyMeant(swa.disabled.train, prepared.at, traffic);
  if (!disabled || !issued) return [];
  return inEffectDuring(disabled.authorities, issued.at, issued.at).flatMap((one) => {
    const endsFirst = (one.ended?.at ?? Infinity) < (ended?.at ?? Infinity);
    return one.kind === "instruction"
      ? { ...one, id: `${one.id}/relief`, issued, ended: endsFirst ? one.ended : ended }
      : [];
  });
}

/** Manual 9.3: a disabled train is taken away under its relief's SWA. */
const lentToDisabled = (journey: Journey, traffic: Traffic): Authority[] =>
  Object.values(traffic.state.authorities).filter(
    (one) =>
      one.kind === "swa" && one.disabled && journeyMeant(one.disabled.train, one.prepared.at, traffic) === journey,
  );

const actedOnBy = (journey: Journey, traffic: Traffic): Authority[] => [
  ...journey.authorities.flatMap((one) => [one, ...lentToRelief(one, traffic)]),
  ...lentToDisabled(journey, traffic),
];

/** Manual 12.1, L6.2 7.1: a train that is on a main line where it needs a written authority, and has none. */
function withoutAuthority(trail: Trail, traffic: Traffic): Danger[] {
  const { journey } = trail;
  const sweeps = sweepsAlong(trail);
  const { id, number, network } = journey;
  const authorities = actedOnBy(journey, traffic);
  const horizon = horizonOf(traffic);
  const permits = Object.values(traffic.state.authorities).filter(
    (one) => one.kind === "permit" && isAmong(one.vehicles, number),
  );
  const uncovered = (sweep: Sweep): Stretch[] => {
    const isOutOnTheLine =
      !sweep.place &&
      isMain(sweep.track) &&
      !!sweep.after &&
      !["clearance", "authority"].includes(sweep.entered.source);
    if (!isOutOnTheLine || systemsOn(network, sweep).includes("automatic")) return [];
    if (sweep.left && Math.min(sweep.after?.time ?? 0, sweep.entered.time) < horizon) return [];
    const goesItsWay = (one: Authority) =>
      one.movement === "works" || isSpot(sweep) || directionOf(one) === sweep.step?.heading;
    const held = isSpot(sweep)
      ? inEffectDuring([...authorities, ...permits], sweep.after?.time ?? 0, sweep.left?.time ?? Infinity)
      : heldOver(sweep, [...authorities, ...permits]);
    // A train that has set out with an authority is taken to stop at its limit, until a report says otherwise.
    const limits = held.filter(goesItsWay);
    const hasSetOut = !sweep.left && sweep.step && limits.some((one) => sweep.step && leadsOnto(one, sweep.step));
    const since =
      sweep.entered === sweep.left ? [] : inEffectDuring(authorities, sweep.entered.time, sweep.left?.time ?? Infinity);
    const onward =
      sweep.step && limits.some((one) => sweep.step && leadsOnto(one, sweep.step)) ? since.filter(goesItsWay) : [];
    const parts = hasSetOut ? [] : outside([sweep], [...limits, ...onward].map(spanOf));
    return parts.filter((part) => !isWithinStationSignals(network, part));
  };
  const exposed = sweeps.flatMap((sweep) => uncovered(sweep).map((part) => ({ ...sweep, ...part })));
  // With no direction given, it is taken to have gone a way that it was allowed to.
  const ahead = sweeps.filter((sweep) => !sweep.left && !sweep.unlikely && !isSpot(sweep));
  const hasLawfulWay = ahead.some(({ step }) => !exposed.some((one) => one.step === step));
  const shown = exposed.filter((sweep) => sweep.left || isSpot(sweep) || !hasLawfulWay);
  return breachOf(journey, shown, `no-authority/${id}`, (heard) => ({
    text: `${heard}, with no authority for ${trackText(network, shown)}`,
    action: `Stop ${number} now, or strike out the time if it is wrong`,
  }));
}

/** Manual 12.9.8: a train that has left before the arrival or departure that its warrant waits for. */
function leftTooSoon(trail: Trail, warrant: Warrant, traffic: Traffic): Danger[] {
  const { journey } = trail;
  const sweeps = sweepsAlong(trail);
  const { after, prepared } = warrant;
  if (!after) return [];
  const held = inEffectDuring(Object.values(traffic.state.authorities), prepared.at, prepared.at).filter((one) =>
    waitsFor(warrant, one),
  );
  const last = held.at(-1);
  const awaited = held.filter((one) => directionOf(one) === (last && directionOf(last)));
  const since = Math.min(prepared.at, ...awaited.map(({ issued }) => minuteOf(issued?.at ?? 0)));
  const wait = { ...after, since, heading: last?.movement === "proceeds" ? directionOf(last) : undefined };
  const isGang = awaited.length > 0 && awaited.every(({ addressee }) => !addressee.train);
  const train = isGang ? undefined : journeyMeant(after.of, prepared.at, traffic);
  const happened = train ? trainDidAt(train, wait) : gangDidAt(after.of, wait, traffic);
  const early = sweeps
    .filter((sweep) => isAfterHorizon(sweep, traffic))
    .filter(
      (sweep) =>
        isOnTheLine(sweep) &&
        sweep.entered.time < happened &&
        heldOver(sweep, [warrant]).length > 0 &&
        leadsOnto(warrant, sweep.step),
    );
  return breachOf(journey, early, `too-soon/${warrant.id}`, (heard) => ({
    text: `${heard}, before the ${after.event} of ${after.of} that ${shortTitle(warrant)} waits for`,
    action: `Stop ${journey.number} and ${after.of} now`,
  }));
}

/** Whether the other train of a crossing was first heard of, or given its instruction, already behind this one. */
function hasAlreadyMet(instruction: Mis50, { at }: Crossing, other: Journey, by: Instant): boolean {
  const isBehind = ({ seen, earliest }: Fix) =>
    seen.line === at.line && earliest <= by && !hasReached(seen, at, directionOf(instruction));
  return verifiedFixes(other).slice(-1).some(isBehind);
}

/**
 * A train goes by a station under whichever instruction it `held` last. A reissue that adds the crossing counts too, as
 * a late time may show that the train had already gone by (L6.2 7.6).
 */
function isBoundBy(instruction: Mis50, { train, at }: Crossing, held: readonly Authority[]): boolean {
  const crossingOn = (one: Mis50) => crossingWith(one, { addressee: { name: train } });
  const last = held.findLast(
    (one): one is Mis50 =>
      one.kind === "instruction" &&
      liesWithin(at, one.from, one.to) &&
      !(one.follows && samePoint(one.from, at) && !crossingOn(one)),
  );
  if (!last || last.id === instruction.id) return !!last;
  const isAdded = crossingOn(last)?.at.metres !== at.metres && directionOf(last) === directionOf(instruction);
  return last.id === instruction.cancels && isInEffect(instruction) && isAdded;
}

/** L6.2 7.3: a train that has gone on from a crossing station before the other train has come. */
function ranThroughCrossing(trail: Trail, instruction: Mis50, traffic: Traffic): Danger[] {
  const { journey } = trail;
  const sweeps = sweepsAlong(trail);
  const heading = directionOf(instruction);
  return instruction.crossings.flatMap((crossing) => {
    const { train, at, offForm } = crossing;
    const past = sweeps.filter(
      (sweep) =>
        isOnTheLine(sweep) &&
        sweep.step.heading === heading &&
        samePoint(sweep.step.from, at) &&
        !offForm &&
        isBoundBy(instruction, crossing, heldOver(sweep, actedOnBy(journey, traffic))),
    );
    if (past.length === 0) return [];
    const wait = { at, event: "arrival", since: instruction.prepared.at, heading: reverse(heading) } as const;
    const other = journeyMeant(train, wait.since, traffic);
    const came = other ? trainDidAt(other, wait) : gangDidAt(train, wait, traffic);
    const early = past
      .filter((sweep) => isAfterHorizon(sweep, traffic))
      .filter(
        ({ entered }) => entered.time < came && !(other && hasAlreadyMet(instruction, crossing, other, entered.time)),
      );
    return breachOf(journey, early, `crossing-missed/${instruction.id}/${train}`, (heard) => ({
      text: `${heard}, beyond its crossing at ${at.name} before ${train} has arrived there`,
      action: `Stop ${journey.number} and ${train} now`,
    }));
  });
}

export function breaches(trail: Trail, traffic: Traffic): Danger[] {
  if (!comesNearWrittenAuthorities(trail.journey)) return [];
  return [
    ...withoutAuthority(trail, traffic),
    ...actedOnBy(trail.journey, traffic).flatMap((one) => {
      if (one.kind === "warrant") return leftTooSoon(trail, one, traffic);
      return one.kind === "instruction" ? ranThroughCrossing(trail, one, traffic) : [];
    }),
  ];
}
