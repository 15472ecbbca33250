import { refuse } from "#shared/base/refusal.ts";
import {
  cancelledBy,
  directionOf,
  isAmong,
  mayShare,
  sameAddressee,
  spanOf,
  standingOfKind,
  type Warrant,
} from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { StateOnNetwork } from "#shared/model/presence/held.ts";
import { heldNow, lastSighting } from "#shared/model/presence/held.ts";
import { isCrossingStation, type Limit, liesWithin, systemsOn } from "#shared/network/geography.ts";
import type { Rule } from "../rules/kind.ts";
import { waitsFor } from "./conditional.ts";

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

/** Manual 12.9.22: a reissue covers every group that worked under the old warrant. */
export const reissueKeepsItsGroups: WarrantRule = (draft, situation) => {
  const old = cancelledBy(draft, situation.state);
  if (old?.kind !== "warrant") return;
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
    if (mayShare(draft, other) || waitsFor(draft, other) || waitsFor(other, draft)) continue;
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
