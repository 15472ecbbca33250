import { refuse } from "#shared/base/refusal.ts";
import { clockTime } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { isAmong, sameName, spanOf } from "#shared/model/authority.ts";
import type { TermsOf } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { sightingWords } from "#shared/model/presence/presence-words.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { systemsOn } from "#shared/network/geography.ts";
import { POSITION_LASTS_MS } from "../rules/confirmed-again.ts";
import { approachingLimits } from "../rules/expected.ts";
import type { Occupancy, OccupancyRule } from "./rules.ts";
import { trainsFollowed } from "./train-rules.ts";

export const SAFETY_BUFFER_MS = 30 * MINUTE_MS;

/** Manual 14.2.5: foul time, and a hi-rail or trolley on the Midland Line, rely on time and not on signals. */
export const needsBuffer = (terms: TermsOf<"occupancy">, network: Situation["network"]): boolean =>
  terms.protection === "foul-time" ||
  (terms.protection === "blocking" &&
    !!terms.vehicle &&
    terms.vehicle !== "mtmv" &&
    systemsOn(network, spanOf(terms)).includes("midland"));

interface NextTrain {
  id: string;
  number: string;
  /** The earliest that it can now be at the nearest limit. */
  expected: Instant;
  train?: Presence;
}

/** The trains to come. The next is first. */
function nextTrains(draft: Occupancy, situation: Situation): NextTrain[] {
  const { now } = situation;
  const stated = draft.nextTrain;
  const followed = trainsFollowed(draft, situation);
  const known = approachingLimits(draft, situation)
    .filter(({ train }) => !followed.includes(train))
    .map(({ train, enters, runningMs }): NextTrain => {
      const { id, number, latest } = train;
      if (latest && !isStanding(latest.seen)) return { id, number, train, expected: enters };
      const own = stated && sameName(stated.train, number) ? stated.expected : enters;
      return { id, number, train, expected: Math.max(own, now + runningMs) };
    });
  const isUnknown = stated && !known.some(({ number }) => sameName(number, stated.train));
  const others = isUnknown ? [{ id: stated.train, number: stated.train, expected: stated.expected }] : [];
  return [...known, ...others].sort((a, b) => a.expected - b.expected);
}

/** Manual 14.2.5: clear more than 30 minutes before the next train, whose position is no more than 15 minutes old. */
export const safetyBuffer: OccupancyRule = (draft, situation) => {
  const { network, now } = situation;
  const toCome = needsBuffer(draft, network) ? nextTrains(draft, situation) : [];
  const [next] = toCome;
  if (!next || draft.clearBy === undefined) return;
  const time = (instant: number) => clockTime(instant, network.timeZone);
  if (draft.clearBy + SAFETY_BUFFER_MS >= next.expected) {
    const latest = next.expected - SAFETY_BUFFER_MS - MINUTE_MS;
    return refuse(
      "14.2.5",
      "safety-buffer",
      `${next.number} is expected at the nearest limit at ${time(next.expected)}, which leaves no 30-minute buffer after ${time(draft.clearBy)}.`,
      {
        conflicts: [next.id],
        field: "clearBy",
        remedy: latest > now ? `Clear by ${time(latest)} at the latest.` : `Wait until ${next.number} has passed.`,
      },
    );
  }
  const { train } = next;
  const fix = train?.verified ?? train?.latest;
  if (
    train &&
    fix &&
    !(fix.seen.verified && now - fix.seen.time <= POSITION_LASTS_MS) &&
    !isAmong(draft.verified, train.number)
  )
    return refuse(
      "14.2.5",
      "position-too-old",
      `${sightingWords(train.number, fix.seen, network)}, ${fix.seen.verified ? "which is more than 15 minutes ago" : "which verifies nothing"}.`,
      {
        conflicts: [train.id],
        field: "verified",
        remedy: `Call ${train.number} and record where it is, or list it as verified.`,
      },
    );
};
