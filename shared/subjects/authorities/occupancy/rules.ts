import { refuse } from "#shared/base/refusal.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import {
  type AuthorityOf,
  directionOf,
  isAmong,
  sameAddressee,
  sameName,
  spanOf,
  standingOfKind,
} from "#shared/model/authority.ts";
import type { TermsOf } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import {
  hasReached,
  isCrossingStation,
  liesWithin,
  placeOf,
  placesAhead,
  systemsOn,
} from "#shared/network/geography.ts";
import { instructionsOf } from "#shared/network/instructions.ts";
import { lineOf, spanBetween } from "#shared/network/lookup.ts";
import { isMain, meet, spot } from "#shared/network/track.ts";
import type { Rule } from "../rules/kind.ts";
import {
  approachingLimits,
  lastHeard,
  noTrainInSection,
  noTrainMayHaveEntered,
  POSITION_LASTS_MS,
  type TrainApproach,
} from "../rules/train-rules.ts";
import { isAtOrPast, runningTrains, verifiedTrains, type Whereabouts } from "../rules/whereabouts.ts";

type Occupancy = AuthorityOf<"occupancy">;
type OccupancyRule = Rule<Occupancy>;

export const SAFETY_BUFFER_MS = 30 * MINUTE_MS;

/** Manual 14.2.8: all blocking is applied before the authorisation begins. */
export const blockingIsApplied: OccupancyRule = ({ protection, blocking }) => {
  if (protection === "blocking" && !blocking)
    return refuse("14.2.8", "blocking-not-applied", "Blocking is the protection, and is not confirmed applied.", {
      field: "blocking",
      remedy: "Apply it on the panel, or have the Signaller apply it, and confirm that here.",
    });
};

/** Manual 14.2.4: on a warrant main line the protection is a warrant, and blocking only an addition to it. */
export const blockingNotAloneUnderWarrants: OccupancyRule = (draft, { state, network }) => {
  const warranted = draft.holds.some(
    (held) => isMain(held.track) && systemsOn(network, held).every((system) => system === "track-warrant"),
  );
  const covered = standingOfKind(state, "warrant").some(
    (warrant) =>
      warrant.issued &&
      sameAddressee(warrant, draft) &&
      [draft.from, draft.to].every((limit) => liesWithin(limit, warrant.from, warrant.to)),
  );
  if (warranted && !covered && (draft.protection === "blocking" || draft.protection === "lockout"))
    return refuse(
      "14.2.4",
      "warrant-needed",
      "On the main line in warrant territory, the protection must be a track warrant.",
      {
        field: "protection",
        remedy: `Issue ${draft.addressee.name} a warrant for these limits first.`,
      },
    );
};

/** Manual 14.4, 2.4: compulsory stop protection is on a bulletin, and a lockout is of a named zone. */
export const plannedWorkIsNamed: OccupancyRule = ({ protection, reference }) => {
  if (reference) return;
  if (protection === "compulsory-stop")
    return refuse("14.4", "no-bulletin", "Compulsory stop protection needs the number of its information bulletin.", {
      field: "reference",
      remedy: "If it is on none, refer it to the Network Control Manager.",
    });
  if (protection === "lockout") return refuse("2.4", "no-zone", "Name the lockout zone.", { field: "reference" });
};

/** Manual 14.2.1: the caller goes on track within the limits. */
export const onTracksWithinLimits: OccupancyRule = ({ at, from, to, movement }) => {
  if (movement === "proceeds" ? at.metres !== from.metres : !liesWithin(at, from, to))
    return refuse(
      "14.2.1",
      "outside-limits",
      `The on-tracking location, ${at.name}, must be ${movement === "proceeds" ? "where the limits start" : "within the limits"}.`,
      { field: "at" },
    );
};

const isAhead = (train: Whereabouts, { from, to, holds, movement }: TermsOf<"occupancy">) =>
  movement === "proceeds" &&
  train.heading === directionOf({ from, to }) &&
  isAtOrPast(train, from, train.heading) &&
  !(train.standing && train.report.metres === from.metres) &&
  meet(train.occupies, holds);

/**
 * Manual 14.2.3: the trains that an occupancy follows. Each is verified clear of the on-tracking location: it has
 * departed that station, or from a meterage it has reached the next place.
 */
export function trainsFollowed(terms: TermsOf<"occupancy">, situation: Situation): Whereabouts[] {
  const { network } = situation;
  const heading = directionOf(terms);
  const clearAt = placeOf(network, terms.at) ?? placesAhead(network, terms.at, heading)[0] ?? terms.at;
  return verifiedTrains(situation).filter(
    (train) => isAhead(train, terms) && hasReached(train.report, clearAt, heading),
  );
}

/** Manual 14.2.3: a lube truck runs at 50 km/h, so it takes only track that is clear of every movement. */
export const lubeTruckFollowsNothing: OccupancyRule = (draft, situation) => {
  const [train] = draft.vehicle === "lube-truck" ? trainsFollowed(draft, situation) : [];
  if (train)
    return refuse("14.2.3", "lube-truck", `A lube truck may not follow a train, and ${lastHeard(train, situation)}.`, {
      conflicts: [train.id],
      remedy: `Wait until ${train.number} is clear of the whole of the limits.`,
    });
};

/** Local instructions, such as L2 8.8.3: no hi-rail follows a train into some sections until it is out of them. */
export const localFollowOn: OccupancyRule = (draft, situation) => {
  const { network } = situation;
  for (const { line, place, to, source } of instructionsOf(network, "follow-on")) {
    const [entry, exit] = [place, to].map((id) => lineOf(network, line).places.find((one) => one.id === id));
    if (!entry || !exit || line !== draft.from.line) continue;
    if (
      !hasReached(exit, entry, directionOf(draft)) ||
      !meet(draft.holds, [{ ...spanBetween(line, entry.metres, exit.metres), track: "main" }])
    )
      continue;
    const train = trainsFollowed(draft, situation).find(({ report }) => !hasReached(report, exit, directionOf(draft)));
    if (train)
      return refuse(
        source,
        "follow-on",
        `${lastHeard(train, situation)}, and may not be followed from ${entry.name} until it arrives at ${exit.name}.`,
        {
          conflicts: [train.id],
          remedy: `Wait for its time at ${exit.name}.`,
        },
      );
  }
};

/** Manual 14.2.3, table 2: to go on the main within a station, the last train has departed it, even from the loop. */
export const stationIsClear: OccupancyRule = (draft, situation) => {
  const { network } = situation;
  const onSingleMain = draft.holds.some(
    ({ from, to, track }) => track === "main" && from === to && from === draft.at.metres,
  );
  if (!onSingleMain || !isCrossingStation(network, draft.at) || draft.protection === "compulsory-stop") return;
  const train = runningTrains(situation).find(({ occupies }) => meet(occupies, [spot(network, draft.at, "loop")]));
  if (train)
    return refuse(
      "14.2.3",
      "train-not-clear",
      `${lastHeard(train, situation)}, and has not departed clear of station limits.`,
      {
        conflicts: [train.id],
        remedy: `Wait until ${train.number} has departed ${draft.at.name}.`,
      },
    );
};

/** Manual 14.4.3: trains pass through compulsory stop boards at the Rail Protection Officer's word. */
const unlessCompulsoryStop =
  (rule: OccupancyRule): OccupancyRule =>
  (draft, situation) =>
    draft.protection === "compulsory-stop" ? undefined : rule(draft, situation);

export const lastTrainIsClear = unlessCompulsoryStop(noTrainInSection("14.2.3"));
export const nextTrainIsShort = unlessCompulsoryStop(noTrainMayHaveEntered("14.2.2"));

/** Manual 14.2.5: foul time, and a hi-rail or trolley on the Midland Line, rely on time and not on signals. */
export const needsBuffer = (terms: TermsOf<"occupancy">, network: Situation["network"]): boolean =>
  terms.protection === "foul-time" ||
  (terms.protection === "blocking" &&
    !!terms.vehicle &&
    terms.vehicle !== "mtmv" &&
    systemsOn(network, spanOf(terms)).includes("midland"));

/** The trains to come, each with the earliest that it can now be at the nearest limit. The next is first. */
function nextTrains(draft: Occupancy, situation: Situation): (TrainApproach & { expected: number })[] {
  const { now } = situation;
  const stated = draft.nextTrain;
  const known = approachingLimits(draft, situation)
    .filter(({ number }) => !isAmong(draft.providesFor, number))
    .map((approach) => {
      const moving = approach.train && !approach.train.standing;
      const own = stated && sameName(stated.train, approach.number) && !moving ? stated.expected : approach.enters;
      return { ...approach, expected: moving ? own : Math.max(own, now + approach.runningMs) };
    });
  const unknown = stated && !known.some(({ number }) => sameName(number, stated.train));
  const { train: number = "", expected = 0 } = stated ?? {};
  const others = unknown ? [{ id: number, number, enters: expected, leaves: expected, runningMs: 0, expected }] : [];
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
  const train = toCome.find((approach) => !approach.train?.report.feed)?.train;
  if (train && now - train.report.time > POSITION_LASTS_MS && !isAmong(draft.verified, train.number))
    return refuse("14.2.5", "position-too-old", `${lastHeard(train, situation)}, which is more than 15 minutes ago.`, {
      conflicts: [train.id],
      field: "verified",
      remedy: `Call ${train.number} and record where it is, or list it as verified.`,
    });
};
