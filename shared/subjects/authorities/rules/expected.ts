import type { Instant } from "#shared/base/units.ts";
import { type Authority, isInEffect } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { reachFrom } from "#shared/model/presence/grow.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { addresseeId, earliestOn, partsOver, presencesOn } from "#shared/model/presence/presence.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { allFixes } from "#shared/model/presence/trace.ts";
import { areasAt, areasOf } from "#shared/network/lookup.ts";
import type { Point, Span } from "#shared/network/network.ts";
import { sharedTrack } from "#shared/network/track.ts";
import { passageOver } from "#shared/planning/passage.ts";
import { project } from "#shared/planning/projection.ts";

/** A point of a train's way ahead. */
export interface Passing extends Point {
  arrive: Instant;
  depart: Instant;
}

/** The rest of a train's booked run, from its last report. Empty if it has none, or has left it. */
export function bookedWayOf({ id, number, journey, latest }: Presence): Passing[] {
  const { run } = journey;
  if (!run || !latest) return run?.points ?? [];
  if (latest.visits.length === 0) return [];
  const times = allFixes(journey).map(({ seen, earliest }) => ({ ...seen, time: earliest }));
  const ahead = project(run, { id, number, times, revised: 0 });
  const { line, metres } = latest.seen;
  return ahead[0]?.reached ? ahead : [{ line, metres, arrive: latest.earliest, depart: latest.earliest }, ...ahead];
}

/** When a way first enters any of some track, and when it has left all of it. */
export function passageThrough(way: readonly Passing[], track: readonly Span[], hasLeft = false) {
  const spots = way.flatMap(({ line, metres, arrive, depart }) =>
    [arrive, depart].map((time) => ({ line, metres, time })),
  );
  const passages = track.flatMap((span) => passageOver(spots.slice(1), span, hasLeft) ?? []);
  if (passages.length === 0) return undefined;
  return {
    enters: Math.min(...passages.map(({ enters }) => enters.time)),
    leaves: Math.max(...passages.map(({ leaves }) => leaves)),
  };
}

/** When a train is expected over some track, if it keeps to its booked running times. */
export const expectedThrough = (train: Presence, track: readonly Span[], way = bookedWayOf(train)) =>
  passageThrough(way, track, !!train.latest && !isStanding(train.latest.seen));

/** A train that is still to pass through an authority's limits. */
export interface TrainApproach {
  train: Presence;
  /** When it is expected at the nearest limit, if it has kept time since it was last heard of. */
  enters: Instant;
  /** How long it needs from where it was last heard of, or from where it joins the diagram. */
  runningMs: number;
}

function approachOf(train: Presence, draft: Authority, { network, diagram }: Situation): TrainApproach | undefined {
  const parts = partsOver(train, draft.holds).filter(({ turned }) => !turned);
  if (parts.length === 0) return undefined;
  const { latest } = train;
  const way = bookedWayOf(train);
  const expected = expectedThrough(train, sharedTrack(parts, draft.holds), way);
  if (expected) {
    const start = latest ? way[0] : way.find((point) => areasAt(areasOf(network, diagram), point).length > 0);
    return { train, enters: expected.enters, runningMs: Math.max(0, expected.enters - (start?.depart ?? 0)) };
  }
  // A train with no booking that stands short of the limits may start at any minute, unless its run has ended.
  if (parts.every(({ basis }) => basis === "reported") && latest && isStanding(latest.seen)) return undefined;
  const enters = Math.min(...parts.map((part) => earliestOn(train.journey, part, draft.holds)));
  return { train, enters, runningMs: enters - (latest?.earliest ?? train.from) };
}

/** Manual 14.2.5: a train that is locked in a siding is still to come, if it is booked or authorised to go on. */
function onceReleased(train: Presence): Presence {
  const { verified, journey, reach } = train;
  if (!verified?.seen.locked || (verified.visits.length === 0 && !journey.authorities.some(isInEffect))) return train;
  const released = { ...verified, seen: { ...verified.seen, locked: undefined } };
  return { ...train, reach: [...reach, ...reachFrom(journey, released).filter(({ basis }) => basis === "onward")] };
}

/** Every train that is heading for an authority's limits, soonest first. Presence says which, and the timetable when. */
export function approachingLimits(draft: Authority, situation: Situation): TrainApproach[] {
  const own = addresseeId(draft, situation);
  return presencesOn(situation)
    .filter(({ id }) => id !== own)
    .flatMap((train) => approachOf(onceReleased(train), draft, situation) ?? [])
    .sort((a, b) => a.enters - b.enters);
}
