import { memoize, memoizeByText } from "#shared/base/memoize.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { isSpot, liesOn, sharedTrack } from "#shared/network/track.ts";
import type { Terms } from "../authority-terms.ts";
import type { DiagramView } from "../command.ts";
import type { DiagramState } from "../diagram-state.ts";
import { isStablingPlace } from "./authority-sightings.ts";
import type { Fix } from "./fix.ts";
import { journeysOn } from "./gather.ts";
import { type Journey, journeyNamed } from "./journey.ts";
import { isMetro, stepsSettled, type TrailStep, verifiedRunsSince } from "./passages.ts";
import type { Reach } from "./reach.ts";
import { quickestMs } from "./running-time.ts";
import { minuteOf } from "./sighting.ts";
import type { Unsettled } from "./unsettled.ts";
import { unsettledPresence } from "./unsettled.ts";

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
export const UNREPORTED_MS = 12 * HOUR_MS;
/** A metro service is not expected to be reported (manual 2.4), and nor is a train that ran before anyone was on duty. */
const UNWATCHED_MS = 2 * HOUR_MS;

/** What is left of a presence once the train is known to be clear of some steps of its trail, given as "0,1,2". */
const withoutSteps = memoize((presence: Unsettled, indexes: string): Presence | undefined => {
  const { id, number, journey, verified, latest, from, reach } = presence;
  const trail = presence.trail();
  // A metro service forms another, and a yard takes a train off the main. Any other stands where a feed ended its run.
  const hasEnded =
    latest?.ending === "unverified" && (isMetro(journey) || isStablingPlace(journey.network, latest.seen));
  const settled = indexes.split(",").flatMap((index) => trail[Number(index)] ?? []);
  const hasRunIn = settled.at(-1) === trail.at(-1) && (!latest || hasEnded);
  if (hasRunIn && settled.length === trail.length) return undefined;
  const behind = new Set(settled.map(({ step }) => step.key));
  const rear = hasRunIn ? undefined : settled.at(-1)?.step;
  const start = trail[0]?.step.from;
  const left = reach.flatMap((part): Reach | [] => {
    if (rear && isSpot(part) && part.step?.key === rear.key && part.place)
      return latest ? { ...part, basis: "reported" } : part;
    const isAtStart =
      start && isSpot(part) && part.basis === "reported" && samePoint({ ...part, metres: part.from }, start);
    return isAtStart || behind.has(part.step?.key ?? "") ? [] : part;
  });
  return { id, number, journey, verified, latest, from, reach: [...new Set([...left, ...(presence.booked ?? [])])] };
});

const idsOf = memoize((runs: DiagramState["runsEnded"]) => new Set(Object.keys(runs)));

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
  return !(rows.length > 0 && state.trains[id]?.cancelled) && !idsOf(state.runsEnded).has(id);
}

/** Every train that may be on a diagram or next door to it, now or later in the day. */
export function presencesOn(traffic: Traffic): Presence[] {
  return presencesAmong(journeysOn(traffic), traffic.state, minuteOf(traffic.now));
}

const NO_TRAIL: readonly TrailStep[] = [];

const presencesAmong = memoize((journeys: Journey[], state: DiagramState, now: Instant): Presence[] => {
  const watchedSince = Math.min(now, ...Object.values(state.duties).map(({ since }) => since));
  const runsSince = verifiedRunsSince(journeys, now);
  const presences: Presence[] = [];
  for (const journey of journeys) {
    const presence = unsettledPresence(journey);
    if (!presence || !isExpected(presence, state, now, watchedSince)) continue;
    const trail = presence.from < now ? presence.trail() : NO_TRAIL;
    const settled = trail.length > 0 ? stepsSettled(journey, trail, runsSince(presence.from)) : [];
    const left = settled.length > 0 ? withoutSteps(presence, settled.join()) : presence;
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
export function earliestOn(journey: Journey, part: Reach, track: readonly Stretch[]): Instant {
  const { step, earliest } = part;
  if (!step || isSpot(part)) return earliest;
  const nearEnds = sharedTrack([part], track).map(({ from, to }) => (step.heading === 1 ? from : to));
  const runUp = (metres: number) => quickestMs(journey, [{ ...step, to: { line: step.from.line, metres } }]);
  return earliest + Math.min(...nearEnds.map(runUp));
}

/** The parts of a train's presence that are on some track. With `at`, only those that it may be on by then. */
export function partsOver(presence: Presence, track: readonly Stretch[], at = Infinity): Reach[] {
  if (!presence.latest && presence.from > at) return [];
  return presence.reach.filter((part) => (part.earliest <= at || part.basis === "reported") && liesOn(part, track));
}
