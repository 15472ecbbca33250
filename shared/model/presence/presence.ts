import { memoize, memoizeByText } from "#shared/base/memoize.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import type { Point } from "#shared/network/network.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { isSpot, liesOn, meet, sharedTrack } from "#shared/network/track.ts";
import { type Authority, isInEffect } from "../authority.ts";
import type { Terms } from "../authority-terms.ts";
import type { DiagramView } from "../command.ts";
import type { DiagramState } from "../diagram-state.ts";
import { isRunning } from "../train.ts";
import { isStablingPlace } from "./authority-sightings.ts";
import { routeOf } from "./booked-route.ts";
import { isWaysideSiding, reachFrom } from "./grow.ts";
import { type Journey, journeyNamed, journeysOn } from "./journey.ts";
import { isMetro, stepsSettled, type TrailStep, trailSince, verifiedRunsSince } from "./passages.ts";
import { mainsOver, roadsAt } from "./permitted.ts";
import { type Reach, reachAcross, reachAlong, reachAt, reachAtEnd } from "./reach.ts";
import { quickestMs } from "./running-time.ts";
import { comesAfter, isStanding, minuteOf } from "./sighting.ts";
import { allFixes, type Fix, verifiedFixes } from "./trace.ts";

/** A diagram and its neighbours, at a time. */
export interface Traffic extends DiagramView {
  now: Instant;
}

/**
 * All the track on which a train may be. Only a person's word shrinks it, and anything may widen it. It has no clock:
 * each part says from when the train may be there.
 */
export interface Presence {
  id: string;
  number: string;
  journey: Journey;
  /** Where a person last put it. */
  verified?: Fix;
  /** Where anyone last put it, a feed too. With neither, it is booked and has never been reported. */
  latest?: Fix;
  /** No part of `reach` is earlier. */
  from: Instant;
  reach: readonly Reach[];
}

/** By then a train's number means the next day's train. */
const UNREPORTED_MS = 12 * HOUR_MS;
/** A metro service is not expected to be reported (manual 2.4), and nor is a train that ran before anyone was on duty. */
const UNWATCHED_MS = 2 * HOUR_MS;

/** A presence before the trains that came after it have been taken into account. */
interface Unsettled extends Presence {
  trail: readonly TrailStep[];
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
  const lengths = reach.filter((part) => !isSpot(part));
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
  const isPutAway =
    roads[0] === "siding" ? !isWaysideSiding(network, seen) : !seen.track && isStablingPlace(network, seen);
  const isBookedOn = !!run && visits.some((visit) => visit < routeOf(run, network).length);
  return (
    seen.source === "clearance" && isStanding(seen) && !otherwise && isPutAway && !isBookedOn && !rows.some(isRunning)
  );
}

/** A train that was put away where an authority in effect starts is about to come out again. */
function comingOut({ authorities }: Journey, fix: Fix | undefined): Fix | undefined {
  const startsHere = (one: Authority) =>
    !!fix && isInEffect(one) && (one.movement === "works" || samePoint(one.from, fix.seen));
  return fix?.ending === "gone" && authorities.some(startsHere) ? { ...fix, ending: undefined } : fix;
}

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
  const booked = last || journey.rows.some(({ cancelled }) => cancelled) ? undefined : bookedPresence(journey);
  let trail: TrailStep[] | undefined;
  return {
    ...{ id, number, journey, verified, latest, from: first.earliest },
    reach: [...grown, ...given, ...(booked?.reach ?? [])],
    booked: isMetro(journey) ? undefined : booked?.reach,
    get trail() {
      trail ??= [
        ...(booked && isMetro(journey) ? wayBefore(journey, first) : []),
        ...fed,
        ...(latest.otherwise ? [] : onlyWay(onward, latest)),
      ];
      return trail;
    },
  };
}

/** A booked train of which nothing has been heard may be anywhere that its timetable would have brought it. */
function bookedPresence(journey: Journey): Unsettled | undefined {
  const { id, number, run, network, rows } = journey;
  const from = run?.points[0]?.depart;
  if (!run || from === undefined || rows.some(({ gone }) => gone)) return undefined;
  const stepsOf = memoize((booked: typeof run) =>
    routeOf(booked, network).map((one) => ({ ...one, roads: mainsOver(network, one.step, []), booked: one.departs })),
  );
  const reachOf = memoize((booked: typeof run) => {
    let time = from;
    return stepsOf(booked).flatMap(({ step, roads, departs, arrives }, index, all) => {
      // A metro service keeps to its times. Any other train may skip a booked wait, and run at line speed.
      const leaves = isMetro(journey) ? departs : time;
      time = leaves + Math.min(arrives - departs, quickestMs(journey, [step]));
      const atEnd = { step, roads: roadsAt(network, step.to, [], roads) };
      const cameOn = (all[index - 1]?.step ?? step).to.line;
      return [
        ...(index === 0 ? reachAt(network, step.from, roads, { earliest: leaves, basis: "onward" }, step) : []),
        ...reachAcross(network, cameOn, step, { earliest: leaves, basis: "onward" }),
        ...reachAlong(network, { step, roads }, { earliest: leaves, basis: "onward" }),
        ...reachAtEnd(network, atEnd, { earliest: time, basis: "onward" }),
      ];
    });
  });
  return {
    ...{ id, number, journey, from },
    get reach() {
      return reachOf(run);
    },
    get trail() {
      return isMetro(journey) ? stepsOf(run) : [];
    },
  };
}

const unsettledPresence = memoize((journey: Journey): Unsettled | undefined => {
  // Most of a day's trains have ended their runs, and that is told without tracing them.
  const last = journey.sightings.at(-1);
  if (last?.ending === "gone" && last.source === "time" && !journey.authorities.some(isInEffect)) return undefined;
  return journey.sightings.length > 0 ? reportedPresence(journey) : bookedPresence(journey);
});

/** What is left of a presence once the train is known to be clear of the first steps of its trail. */
const withoutSteps = memoize((presence: Unsettled, settled: number): Presence | undefined => {
  const { id, number, journey, verified, latest, from, trail, reach } = presence;
  // A metro service forms another, and a yard takes a train off the main. Any other stands where a feed ended its run.
  const hasEnded =
    latest?.ending === "unverified" && (isMetro(journey) || isStablingPlace(journey.network, latest.seen));
  if (settled === trail.length && (!latest || hasEnded)) return undefined;
  const behind = new Set(trail.slice(0, settled).map(({ step }) => step.key));
  const rear = trail[settled - 1]?.step;
  const start = trail[0]?.step.from;
  const left = reach.flatMap((part): Reach | [] => {
    if (isSpot(part) && part.step?.key === rear?.key && part.place)
      return latest ? { ...part, basis: "reported" } : part;
    const isAtStart =
      start && isSpot(part) && part.basis === "reported" && samePoint({ ...part, metres: part.from }, start);
    return isAtStart || behind.has(part.step?.key ?? "") ? [] : part;
  });
  return { id, number, journey, verified, latest, from, reach: [...new Set([...left, ...(presence.booked ?? [])])] };
});

function isExpected(
  { id, journey: { run, rows }, latest }: Presence,
  state: DiagramState,
  now: Instant,
  watchedSince: Instant,
): boolean {
  if (latest) return true;
  const ends = run?.points.at(-1)?.arrive ?? 0;
  const isWatched = rows.some(({ extra }) => extra) || ends > watchedSince - UNWATCHED_MS;
  if (ends <= now - (run?.kind !== "metro" && isWatched ? UNREPORTED_MS : UNWATCHED_MS)) return false;
  // A neighbour may have cancelled only its own part of the run.
  return !state.trains[id]?.cancelled && !state.runsEnded[id];
}

/** Every train that may be on a diagram or next door to it, now or later in the day. */
export function presencesOn(traffic: Traffic): Presence[] {
  return presencesAmong(journeysOn(traffic), traffic.state, minuteOf(traffic.now));
}

const presencesAmong = memoize((journeys: Journey[], state: DiagramState, now: Instant): Presence[] => {
  const watchedSince = Math.min(now, ...Object.values(state.duties).map(({ since }) => since));
  const runsSince = verifiedRunsSince(journeys, now);
  const presences: Presence[] = [];
  for (const journey of journeys) {
    const presence = unsettledPresence(journey);
    if (!presence || !isExpected(presence, state, now, watchedSince)) continue;
    const settled = presence.from < now ? stepsSettled(journey, presence.trail, runsSince(presence.from)) : 0;
    const left = settled > 0 ? withoutSteps(presence, settled) : presence;
    if (left) presences.push(left);
  }
  return presences;
});

const byId = memoize((all: Presence[]) => new Map(all.map((presence) => [presence.id, presence])));

export const presenceOf = (traffic: Traffic, id: string): Presence | undefined => byId(presencesOn(traffic)).get(id);

const meantBy = memoize((journeys: Journey[], now: Instant, zone: string) =>
  memoizeByText((number) => journeyNamed(journeys, number, now, zone).id),
);

/** The journey that an authority would be for if it were issued now. Yesterday's train of that number is another. */
export const addresseeId = ({ addressee }: Pick<Terms, "addressee">, traffic: Traffic): string | undefined =>
  addressee.train &&
  meantBy(journeysOn(traffic), minuteOf(traffic.now), traffic.network.timeZone)(addressee.name.toUpperCase());

/** The train to which an authority is addressed, if the record has heard of it. */
export function addresseeOf(terms: Pick<Terms, "addressee">, traffic: Traffic): Presence | undefined {
  const train = presenceOf(traffic, addresseeId(terms, traffic) ?? "");
  return train?.latest && train.latest.ending !== "unverified" ? train : undefined;
}

/** The track that a train may be on at a time. */
export const mayBeOn = (presence: Presence, at: Instant): Reach[] =>
  presence.latest || presence.from <= at
    ? presence.reach.filter(({ basis, earliest }) => basis === "reported" || earliest <= at)
    : [];

/** The earliest that a train can be on some track, which one part of its presence meets. */
export function earliestOn({ journey }: Presence, part: Reach, track: readonly Stretch[]): Instant {
  const { step, earliest } = part;
  if (!step || isSpot(part)) return earliest;
  const nearEnds = sharedTrack([part], track).map(({ from, to }) => (step.heading === 1 ? from : to));
  const runUp = (metres: number) => quickestMs(journey, [{ ...step, to: { line: step.from.line, metres } }]);
  return earliest + Math.min(...nearEnds.map(runUp));
}

/** The parts of a train's presence that are on some track. With `at`, only those that it may be on by then. */
export function partsOver(presence: Presence, track: readonly Stretch[], at = Infinity): Reach[] {
  if (!presence.latest && presence.from > at) return [];
  return presence.reach.filter((part) => (part.basis === "reported" || part.earliest <= at) && liesOn(part, track));
}
