import { memoize } from "#shared/base/memoize.ts";
import { refuse } from "#shared/base/refusal.ts";
import { directionOf, isAmong, isCompulsoryStop, isInEffect } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { lastHeard } from "#shared/model/presence/presence-words.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached, isCrossingStation, liesWithin, placeOf, placesAhead } from "#shared/network/geography.ts";
import { instructionsOf } from "#shared/network/instructions.ts";
import { pointName } from "#shared/network/location.ts";
import { lineOf, spanBetween } from "#shared/network/lookup.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { isPlaceWith, samePoint } from "#shared/network/steps.ts";
import { meet, spot } from "#shared/network/track.ts";
import type { Doubt, Exemption } from "../rules/doubts.ts";
import { isGoingAway, isReported, sectionsOf, trainsInSidings, trainsOn } from "../rules/doubts.ts";
import { bookedWayOf } from "../rules/expected.ts";
import { doubtExtras, noTrainInSections } from "../rules/train-rules.ts";
import { sharesByItsSwa } from "../swa/train-rules.ts";
import type { Occupancy, OccupancyRule } from "./rules.ts";

/**
 * Manual 14.2.3: the trains that an occupancy follows. Each is verified clear of the on-tracking location: it has
 * departed that station, or from a meterage it has reached the next place.
 */
export const trainsFollowed = memoize((draft: Occupancy, situation: Situation): Presence[] => {
  if (draft.movement !== "proceeds") return [];
  const { network } = situation;
  const heading = directionOf(draft);
  const clearAt = {
    ...draft.at,
    metres: (placeOf(network, draft.at) ?? placesAhead(network, draft.at, heading)[0] ?? draft.at).metres,
  };
  const sections = sectionsOf(network, draft.holds);
  const hasLeft = ({ train: { verified } }: Doubt) =>
    verified && !(isStanding(verified.seen) && samePoint(verified.seen, draft.at));
  return trainsOn(sections, draft, situation)
    .filter((doubt) => hasLeft(doubt) && isGoingAway(doubt, clearAt, heading, sections, draft.clearBy ?? Infinity))
    .map(({ train }) => train);
});

/** A train is followed only if the form says so, and only for as long as that is true. */
const isFollowed: Exemption<Occupancy> = (draft, { train }, situation) =>
  isAmong(draft.providesFor, train.number) && trainsFollowed(draft, situation).includes(train);

const CLAUSES = { reported: "14.2.3", onward: "14.2.2" };
const sectionsAreClear = noTrainInSections(CLAUSES, isFollowed);

/** Manual 14.4.3: trains pass through compulsory stop boards at the Rail Protection Officer's word. */
export const noTrainNear: OccupancyRule = (draft, situation) =>
  isCompulsoryStop(draft) ? undefined : sectionsAreClear(draft, situation);

/** Manual 9.2: a work train may have been sent in since, by an SWA. */
const sectionsAreStillClear = noTrainInSections<Occupancy>(
  CLAUSES,
  (occupancy, doubt, situation) => isFollowed(occupancy, doubt, situation) || sharesByItsSwa(occupancy, doubt),
);

/** For an occupancy that is in effect. Its protection has kept out every train that no report puts there. */
export const noTrainReportedNear: OccupancyRule = (occupancy, situation) => {
  const refusal = isCompulsoryStop(occupancy) ? undefined : sectionsAreStillClear(occupancy, situation);
  return refusal?.code === "train-not-clear" ? refusal : undefined;
};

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
    const train = trainsFollowed(draft, situation).find(
      ({ verified }) => verified && !hasReached(verified.seen, exit, directionOf(draft)),
    );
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
  const doubt = trainsOn([spot(network, draft.at, "loop")], draft, situation).find(isReported);
  if (doubt)
    return refuse(
      "14.2.3",
      "train-not-clear",
      `${lastHeard(doubt.train, situation)}, and has not departed clear of station limits.`,
      {
        ...doubtExtras({ ...doubt, parts: doubt.train.reach.filter(({ basis }) => basis === "reported") }, situation),
        remedy: `Wait until ${doubt.train.number} has departed ${draft.at.name}.`,
      },
    );
};

/** Manual 6.7: nothing but the controller's permission keeps a train in a switch-locked siding. */
export const noFoulTimeWhileLockedIn: OccupancyRule = (draft, situation) => {
  const [train] = draft.protection === "foul-time" ? trainsInSidings(draft.holds, draft, situation) : [];
  if (train?.verified)
    return refuse(
      "6.7",
      "train-in-siding",
      `${train.number} is in the siding at ${pointName(situation.network, train.verified.seen)}, within this section.`,
      {
        conflicts: [train.id],
        field: "protection",
        remedy: `Wait until ${train.number} has left the section, or protect the work with blocking or a Mis.60.`,
      },
    );
};

/** The switch-locked siding that a train is booked or authorised to shunt, and has not yet left. */
function sidingToShunt(train: Presence, draft: Occupancy, network: Network): Point | undefined {
  const stops = bookedWayOf(train).length > 0 ? (train.journey.run?.points ?? []) : [];
  const booked = stops.filter((point, index) => point.depart > point.arrive || index === stops.length - 1);
  const authorised = train.journey.authorities.filter(isInEffect).map(({ to }) => to);
  const isStillAhead = ({ place }: Point) => train.reach.some((part) => part.place === place);
  return [...booked, ...authorised].find(
    (point) =>
      isPlaceWith(network, point, ({ switchLock }) => switchLock) &&
      liesWithin(point, draft.from, draft.to) &&
      isStillAhead(point),
  );
}

/** Manual 14.2.7: a hi-rail that follows a shunt stops short of the siding that the shunt is to work. */
export const stopsShortOfShunt: OccupancyRule = (draft, situation) => {
  for (const train of trainsFollowed(draft, situation)) {
    const siding = sidingToShunt(train, draft, situation.network);
    const name = siding && pointName(situation.network, siding);
    if (name)
      return refuse("14.2.7", "shunt-ahead", `${train.number} is to shunt the switch-locked siding at ${name}.`, {
        conflicts: [train.id],
        remedy: `End the limits short of ${name}, until ${train.number} is recorded away from there.`,
      });
  }
};
