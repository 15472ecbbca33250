import { refuse } from "#shared/base/refusal.ts";
import {
  type Authority,
  cancelledBy,
  directionOf,
  isAmong,
  isForTrain,
  sameAddressee,
  spanOf,
  standingAuthorities,
  standingOfKind,
  type Warrant,
} from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { isCrossingStation, type Limit, liesWithin, systemsOn } from "#shared/network/geography.ts";
import { pointName } from "#shared/network/location.ts";
import { isMain, meet, sharedTrack, trackText } from "#shared/network/track.ts";
import type { Rule } from "../rules/kind.ts";
import { heldNow, lastSighting, type StateOnNetwork } from "../rules/progress.ts";
import { hasLeftTheMain, runningTrains } from "../rules/whereabouts.ts";

export type WarrantRule = Rule<Warrant>;

/** Manual 12.1: a warrant is the authority in Track Warrant Control territory, and nowhere else. */
export const inWarrantTerritory: WarrantRule = (draft, { network }) => {
  if (systemsOn(network, spanOf(draft)).some((system) => system !== "track-warrant"))
    return refuse("12.1", "not-warrant-territory", "Those limits are not wholly in Track Warrant Control territory.", {
      remedy: "Under signals, use an occupancy, a Mis.60 or a Safe Working Authority.",
    });
};

/** Manual 12.9.16: a train may proceed from a meterage, but not to one. */
export const trainNotToMeterage: WarrantRule = ({ addressee, proceed }) => {
  if (addressee.train && proceed && !proceed.to.place && !proceed.to.marker)
    return refuse("12.9.16", "train-to-meterage", `A train may not proceed to a meterage (${proceed.to.name}).`, {
      field: "proceed.to",
      remedy: "Name a station, siding, intermediate board, signal or points.",
    });
};

/** Manual 12.9.16: a meterage has at most two decimal places. */
export const meteragesToTwoPlaces: WarrantRule = ({ from, to }) => {
  const fine = [from, to].find((limit) => !limit.place && !limit.marker && limit.metres % 10 !== 0);
  if (fine) return refuse("12.9.16", "meterage-too-fine", `${fine.name} has more than two decimal places.`);
};

/** Manual 12.3: clause 5 enters a station or siding. */
export const entersAPlace: WarrantRule = ({ enter, to }) => {
  if (enter && !to.place)
    return refuse("12.3", "nothing-to-enter", `Clause 5 is for a station or siding, and ${to.name} is neither.`);
};

/** Manual 12.3: where clauses 3 and 4 meet at a station, a signal, indicator or points is the limit. */
export const commonLimitIsNamed: WarrantRule = ({ proceed, workBetween, commonLimit, from }) => {
  const joint = proceed && workBetween && (proceed.from.metres === from.metres ? proceed.to : proceed.from);
  if (joint?.place && !commonLimit)
    return refuse(
      "12.3",
      "common-limit",
      `Name the signal, indicator or points at ${joint.name} where clauses 3 and 4 meet.`,
      { field: "commonLimit" },
    );
};

/** Manual 12.9.10, 12.9.22: a reissue covers where the addressee stands, and every group that worked under the old. */
export const reissueCoversTheAddressee: WarrantRule = (draft, situation) => {
  const old = cancelledBy(draft, situation.state);
  if (old?.kind !== "warrant") return;
  if (!liesWithin(draft.at, draft.from, draft.to))
    return refuse(
      "12.9.10",
      "stranded",
      `The new limits do not take in ${draft.at.name}, where ${draft.addressee.name} is.`,
      {
        field: "at",
        remedy: "Give one limit in its rear and the other in advance.",
      },
    );
  const seen = old.movement === "proceeds" ? lastSighting(old, situation) : undefined;
  if (seen && (seen.metres - draft.at.metres) * directionOf(old) >= (seen.event === "arrived" ? 1 : 0))
    return refuse("12.9.10", "stranded", `${draft.addressee.name} has been reported beyond ${draft.at.name}.`, {
      field: "at",
      remedy: "Ask where it is now, and give that as its location.",
    });
  const dropped = old.groups?.find((group) => !isAmong(draft.groups, group));
  if (dropped)
    return refuse("12.9.22", "group-dropped", `${dropped} works under ${titleOf(old)}, and is not on the new one.`, {
      field: "groups",
    });
};

/** Manual 12.9.25: a disabled train's warrant cancels its last, and holds it between limits that surround it. */
export const disabledTrainWorksBetween: WarrantRule = (draft) => {
  if (draft.disabled && !(draft.cancels && draft.workBetween && !draft.proceed && draft.sharedWith?.length))
    return refuse(
      "12.9.25",
      "disabled-train",
      "A disabled train's warrant must cancel its last one, be to work between, and name the relief that shares its limits.",
    );
};

const endsOf = (warrant: Warrant): Limit[] => [warrant.from, warrant.to];

/** A warrant that has moved on from one of its limits no longer has anything to do with it. */
const stillAt = (warrant: Warrant, limit: Limit, scene: StateOnNetwork) =>
  heldNow(warrant, scene).some(({ from, to }) => from === limit.metres || to === limit.metres);

/** Manual 12.6: no movement proceeds to another warrant's limit, unless that is a crossing station. */
export const commonLimitIsACrossingStation: WarrantRule = (draft, situation) => {
  const goesTo = (mover: Warrant, other: Warrant) =>
    mover.proceed &&
    endsOf(other).find(({ line, metres }) => line === mover.to.line && metres === mover.proceed?.to.metres);
  for (const other of standingOfKind(situation.state, "warrant")) {
    if (other.id === draft.id || sameAddressee(draft, other)) continue;
    if (isAmong(draft.providesFor, other.addressee.name) || isAmong(other.providesFor, draft.addressee.name)) continue;
    const limit = [goesTo(draft, other), goesTo(other, draft)].find(
      (end) => end && !isCrossingStation(situation.network, end) && stillAt(other, end, situation),
    );
    if (limit)
      return refuse(
        "12.6",
        "common-limit",
        `${limit.name} is also a limit of ${titleOf(other)}, and is not a crossing station.`,
        {
          conflicts: [other.id],
          remedy: "Choose a limit short of it.",
        },
      );
  }
};

/** Manual 12.9.15: behind a train that is berthed on the main, a following movement comes only up to the station. */
export const followerStopsOutside: WarrantRule = (draft, situation) => {
  const ahead = standingOfKind(situation.state, "warrant").find((other) => {
    const seen = other.movement === "proceeds" && !sameAddressee(draft, other) && lastSighting(other, situation);
    const sameWay = directionOf(other) === directionOf(draft) && other.from.metres !== draft.to.metres;
    return seen && sameWay && seen.event === "arrived" && liesWithin(seen, draft.to, draft.to);
  });
  if (ahead && draft.enter)
    return refuse(
      "12.9.15",
      "following",
      `${ahead.addressee.name} is berthed at ${draft.to.name} under ${titleOf(ahead)}.`,
      {
        conflicts: [ahead.id],
        field: "proceed.enter",
        remedy: "Authorise this movement up to the station only.",
      },
    );
};

/** Manual 12.3, clauses 6 and 7: the main line is not occupied, even by a train that has no warrant to be there. */
export const noTrainUnaccountedFor: Rule<Authority> = (draft, situation) => {
  const { state, network } = situation;
  for (const train of runningTrains(situation)) {
    if (isForTrain(draft, train.number) || isAmong(draft.providesFor, train.number)) continue;
    const { report, standing } = train;
    const atStation = standing && isCrossingStation(network, report);
    // With no road given, a train at a crossing station is wherever its warrant, or the lack of one, says.
    if (atStation && !report.track) continue;
    const offTheMain = atStation && report.track && !isMain(report.track);
    if (!offTheMain && hasLeftTheMain(train, situation)) continue;
    const own = standingAuthorities(state).filter((one) => one.issued && isForTrain(one, train.number));
    if (own.some((one) => meet(heldNow(one, situation), train.occupies))) continue;
    const shared = report.track === "siding" ? [] : sharedTrack(draft.holds, train.occupies);
    if (shared.length > 0)
      return refuse(
        "12.3",
        "line-occupied",
        `${train.number} was last reported at ${pointName(network, report)}, which puts it on ${trackText(network, shared)}.`,
        {
          conflicts: [train.id],
          remedy: `Find out where ${train.number} is, and record it.`,
        },
      );
  }
};
