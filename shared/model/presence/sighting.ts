import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { goesUpLine, type Step, samePoint, stepsFrom } from "#shared/network/steps.ts";
import type { AddresseeCall, Authority } from "../authority.ts";
import { goodTimes, type Report, type Train, type TrainTime } from "../train.ts";

/** One piece of evidence of where a train was. */
export interface Sighting extends Omit<TrainTime, "struck" | "feed" | "platform" | "stands"> {
  /** Manual 3.11, 12.9.9: only a person's word frees track. A feed's, or a time that waits to be accepted, does not. */
  verified: boolean;
  source: "time" | "feed" | "waiting" | "call" | "clearance" | "authority";
  /** The diagram on whose record `entry` is. */
  diagram?: string;
  /** For a clearance, the limits that it is clear of. */
  clearOf?: Pick<Authority, "from" | "to" | "movement"> & { vacated: boolean; issued: Moment };
}

export const isStanding = ({ event }: Pick<Sighting, "event">): boolean => event === "arrived";

/** The steps out of a point that agree with the direction that a report gives. */
export const stepsAsReported = (network: Network, report: Point & Pick<Report, "direction" | "towards">): Step[] =>
  stepsFrom(network, report).filter(
    (step) =>
      (!report.direction || goesUpLine(network, step) === (report.direction === "up")) &&
      (!report.towards || step.to.place === report.towards),
  );

export const minuteOf = (time: Instant): Instant => time - (time % MINUTE_MS);

/** Something that was recorded, by its time and its entry. */
export interface Moment {
  at: Instant;
  entry: number;
}

/** Train times are given to the minute, so within a minute it is the order of the entries that tells. */
export const comesAfter = ({ time, entry }: Pick<Sighting, "time" | "entry">, moment: Moment): boolean =>
  minuteOf(time) === minuteOf(moment.at) ? entry > moment.entry : time > moment.at;

/** "Clear of a place" is bounded by the time before it. If that has been struck since, an earlier one bounds it. */
function boundOf({ times }: Train, { atLeast, entry }: Pick<TrainTime, "atLeast" | "entry">): TrainTime["atLeast"] {
  if (!atLeast || !times.some((one) => one.entry < entry && (one.struck?.entry ?? 0) > entry)) return atLeast;
  const before = times.findLast((one) => one.entry < entry && !one.struck && !one.feed);
  return { ...atLeast, since: Math.min(atLeast.since, before?.time ?? 0) };
}

export function timesOf(train: Train, diagram?: string): Sighting[] {
  return goodTimes(train).map((inked): Sighting => {
    const { line, metres, place, entry, event, time, track, direction, towards, locked, confirmed, orAt, feed } = inked;
    // An earlier release ended a run without saying what became of the train.
    const ending = inked.ending ?? (train.finished === entry ? "gone" : undefined);
    // Named one by one, so that a metro day's ten thousand have one shape and are quick to read.
    return {
      line,
      metres,
      place,
      entry,
      event,
      time,
      track,
      direction,
      towards,
      locked,
      confirmed,
      orAt,
      ending,
      atLeast: boundOf(train, inked),
      diagram,
      verified: !feed,
      source: feed ? "feed" : "time",
    };
  });
}

/** A call is timed as it is recorded. One that is "clear of" a place says only that the train has come so far. */
export const callsOf = ({ calls, issued, movement, from, to }: Authority, diagram?: string): Sighting[] =>
  calls.map(({ line, metres, place, event, track, time, entry }: AddresseeCall) => ({
    ...{ line, metres, place, event, track, time, entry, diagram },
    verified: true,
    source: "call",
    ...(event !== "arrived" &&
      movement === "proceeds" && { atLeast: { since: issued?.at ?? 0, heading: to.metres < from.metres ? -1 : 1 } }),
  }));

/** Whether a sighting is at the same point as another, and gives no road or way that the other lacks. */
export const saysNoMoreThan = (seen: Sighting, other: Sighting): boolean =>
  samePoint(seen, other) &&
  (["track", "direction", "towards"] as const).every((detail) => !seen[detail] || seen[detail] === other[detail]);

/** A feed's word of a move that a person has reported, and that adds nothing, would only blur the road and the way. */
export function withoutEchoes(sightings: readonly Sighting[]): Sighting[] {
  const reported = sightings.filter(({ source }) => source === "time");
  const echoes = (fed: Sighting, said: Sighting) =>
    minuteOf(fed.time) === minuteOf(said.time) &&
    isStanding(fed) === isStanding(said) &&
    !said.atLeast &&
    saysNoMoreThan(fed, said);
  return sightings.filter((seen) => seen.source !== "feed" || !reported.some((said) => echoes(seen, said)));
}

const metresApart = (a: Point, b: Point) => (a.line === b.line ? Math.abs(a.metres - b.metres) : Infinity);

/**
 * Sightings in the order in which they happened, whatever the order in which they were entered. At one place within a
 * minute an arrival precedes a departure, and of two places given the same time the nearer was reached first.
 */
export function inOrder<
  Seen extends Pick<Sighting, "line" | "metres" | "place" | "event" | "time" | "entry" | "source">,
>(sightings: readonly Seen[]): Seen[] {
  const ordered: Seen[] = [];
  const precedes = (one: Seen, other: Seen, before: Seen | undefined) => {
    // A register's time is rounded to the nearest minute, which may be the next.
    if (samePoint(one, other)) return isStanding(one) && !isStanding(other) && one.time - other.time < MINUTE_MS;
    if (minuteOf(one.time) !== minuteOf(other.time)) return false;
    if (one.time === other.time) return !!before && metresApart(before, one) < metresApart(before, other);
    // The other reads earlier only because it has no seconds.
    return other.time === minuteOf(other.time) && other.entry > one.entry;
  };
  // An onward authority is given in the name of a place that the train has yet to reach.
  const reportBefore = (index: number): Seen | undefined =>
    ordered[index - 1]?.source === "authority" ? reportBefore(index - 1) : ordered[index - 1];
  for (const seen of sightings.toSorted((a, b) => a.time - b.time || a.entry - b.entry)) {
    let at = ordered.length;
    while (at > 0 && precedes(seen, ordered[at - 1] as Seen, reportBefore(at - 1))) at--;
    ordered.splice(at, 0, seen);
  }
  return ordered;
}
