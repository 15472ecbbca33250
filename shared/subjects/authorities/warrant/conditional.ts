import { refuse } from "#shared/base/refusal.ts";
import {
  type Authority,
  directionOf,
  sameAddressee,
  sameName,
  standingOfKind,
  type Warrant,
} from "#shared/model/authority.ts";
import type { Terms } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { lastSighting } from "#shared/model/presence/held.ts";
import { addresseeOf } from "#shared/model/presence/presence.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached, isCrossingStation, liesWithin, placesAhead } from "#shared/network/geography.ts";
import { pointName } from "#shared/network/location.ts";
import { samePoint } from "#shared/network/steps.ts";
import { beyond, isSpot, meet, type Stretch } from "#shared/network/track.ts";
import { isClause8Unbacked } from "../rules/reported-ahead.ts";
import type { WarrantRule } from "./rules.ts";

/** Manual 12.9.15: how far a train may shunt behind one that has departed. */
const SHUNT_BEHIND_METRES = 2000;

const field = "after";

export const waitsFor = ({ after }: Warrant, { addressee }: Terms): boolean =>
  !!after && sameName(after.of, addressee.name);

/** The warrants of the movement that clause 2 names. Nothing waits for itself. */
const awaited = (draft: Warrant, { state }: Situation) =>
  standingOfKind(state, "warrant").filter((other) => waitsFor(draft, other) && !sameAddressee(draft, other));

/** Whether a warrant brings its movement into the place, or takes it away from there, as clause 2 says. */
function fulfils(other: Warrant, { event, at }: NonNullable<Warrant["after"]>): boolean {
  if (!other.issued || other.movement !== "proceeds" || !liesWithin(at, other.from, other.to)) return false;
  if (event === "departure") return at.metres !== other.to.metres;
  return at.metres !== other.from.metres && (at.metres !== other.to.metres || !!other.enter);
}

/** Manual 12.9.8: a movement that may reverse never gives a dependable "after". */
const notAfterWorkBetween: WarrantRule = (draft, situation) => {
  const ahead = awaited(draft, situation).find((other) => other.workBetween);
  if (ahead)
    return refuse(
      "12.9.8",
      "after-work-between",
      `${ahead.addressee.name} may work in either direction under ${titleOf(ahead)}.`,
      {
        field,
        conflicts: [ahead.id],
        remedy: "Wait until it reports clear.",
      },
    );
};

/** Manual 12.9.8: no train moves "after" a hi-rail or maintenance vehicle. */
const noTrainAfterGang: WarrantRule = (draft, situation) => {
  const gang = awaited(draft, situation).find((other) => !other.addressee.train);
  if (gang && draft.addressee.train)
    return refuse(
      "12.9.8",
      "train-after-gang",
      `A train may not be authorised after ${gang.addressee.name}, which is not a train.`,
      {
        field,
        conflicts: [gang.id],
        remedy: "Wait until it reports clear.",
      },
    );
};

/** Manual 12.9.8: the addressee is at the place of the arrival or departure, and starts from there. */
const waitsWhereItHappens: WarrantRule = (draft, situation) => {
  const { after, at, from, to, addressee, movement } = draft;
  if (!after) return;
  const elsewhere = (where: string) =>
    refuse(
      "12.9.8",
      "not-at-the-place",
      `${addressee.name} is at ${where}, not at ${after.at.name} to see ${after.of} for itself.`,
      {
        field,
        remedy: `Issue it once ${addressee.name} is recorded at ${after.at.name}.`,
      },
    );
  if (at.metres !== after.at.metres) return elsewhere(at.name);
  const train = addresseeOf(draft, situation);
  const away = [train?.verified, train?.latest].find(
    (fix) => fix && !(isStanding(fix.seen) && samePoint(fix.seen, at)),
  );
  if (away) return elsewhere(`${isStanding(away.seen) ? "" : "or beyond "}${pointName(situation.network, away.seen)}`);
  if (movement === "proceeds" ? at.metres !== from.metres : !liesWithin(at, from, to))
    return refuse("12.9.8", "not-at-the-place", `The limits must start at ${at.name}, where ${addressee.name} waits.`, {
      field,
    });
};

/** Manual 12.9.8: the movement that it waits for holds a warrant that will bring that about. */
const awaitedHoldsAWarrant: WarrantRule = (draft, situation) => {
  const { after } = draft;
  if (after && !awaited(draft, situation).some((other) => fulfils(other, after)))
    return refuse(
      "12.9.8",
      "nothing-to-wait-for",
      `${after.of} holds no warrant in effect to ${after.event === "arrival" ? "enter" : "leave"} ${after.at.name}.`,
      { field },
    );
};

/** Manual 12.9.15: a train goes "after departure" only to shunt nearby. */
const trainOnlyShuntsBehind: WarrantRule = ({ after, addressee, from, to }) => {
  if (after?.event === "departure" && addressee.train && Math.abs(to.metres - from.metres) > SHUNT_BEHIND_METRES)
    return refuse("12.9.15", "too-far-behind", "A train may go no more than 2 km after the departure of another.", {
      field,
      remedy: `To follow ${after.of}, wait until it has reported far enough ahead.`,
    });
};

/** The warrant of the movement that a gang waits for. */
function aheadOfGang(draft: Warrant, situation: Situation): Warrant | undefined {
  const { after, addressee } = draft;
  return after && !addressee.train ? awaited(draft, situation).find((other) => fulfils(other, after)) : undefined;
}

/** Manual 12.3, clause 8: a gang goes on only once the movement is verified clear of its station, or of the next place. */
const gangHasClause8: WarrantRule = (draft, situation) => {
  const { at, verifiedClearOf } = draft;
  const ahead = aheadOfGang(draft, situation);
  if (!ahead) return;
  const heading = directionOf(ahead);
  const needed = isCrossingStation(situation.network, at) ? at : (placesAhead(situation.network, at, heading)[0] ?? at);
  if (!verifiedClearOf || !hasReached(verifiedClearOf, needed, heading))
    return refuse(
      "12.3",
      "clause-8",
      `A gang's warrant with clause 2 needs clause 8: ${ahead.addressee.name} verified clear of ${needed.name}.`,
      { field: "verifiedClearOf" },
    );
};

/** Manual 12.9.9: clause 8 rests on a reported time or call. */
export const clause8IsBacked: WarrantRule = (draft, situation) => {
  const ahead = aheadOfGang(draft, situation);
  if (ahead && isClause8Unbacked(draft, ahead, situation))
    return refuse(
      "12.9.9",
      "clause-8",
      `${ahead.addressee.name} has not been reported clear of ${draft.verifiedClearOf?.name}.`,
      {
        field: "verifiedClearOf",
        conflicts: [ahead.id],
        remedy: "Ask the Operator and record the call. GPS does not verify it.",
      },
    );
};

/** Manual 12.9.8: a berthed train frees the line behind it for those that follow. One that opposes goes "after" it. */
export const opposingGoesAfter: WarrantRule = (draft, situation) => {
  const berthed = standingOfKind(situation.state, "warrant").find((other) => {
    const seen = other.movement === "proceeds" && !sameAddressee(draft, other) && lastSighting(other, situation);
    const follows = draft.movement === "proceeds" && directionOf(draft) === directionOf(other);
    const isHere = seen && isStanding(seen) && samePoint(seen, draft.at);
    return (
      isHere &&
      !follows &&
      !waitsFor(draft, other) &&
      meet(
        draft.holds.filter((held) => !isSpot(held)),
        other.holds,
      )
    );
  });
  if (berthed) {
    const { name } = berthed.addressee;
    return refuse(
      "12.9.8",
      "needs-after",
      `${name} has arrived at ${draft.at.name}, and ${titleOf(berthed)} still stands.`,
      {
        field,
        conflicts: [berthed.id],
        remedy: `Make this one "after arrival of ${name}" under clause 2.`,
      },
    );
  }
};

export const CONDITIONAL_RULES = [
  notAfterWorkBetween,
  noTrainAfterGang,
  waitsWhereItHappens,
  awaitedHoldsAWarrant,
  trainOnlyShuntsBehind,
  gangHasClause8,
  clause8IsBacked,
];

/**
 * Manual 12.9.8: clause 2 shares only what the other movement will have left behind on arriving, or only what lies
 * ahead of it on departing, and then never against its direction.
 */
export function sharesAfter(draft: Warrant, other: Authority, shared: Stretch[]): boolean {
  const { after } = draft;
  if (!after || other.kind !== "warrant" || !sameName(other.addressee.name, after.of) || !fulfils(other, after))
    return false;
  if (after.at.metres !== draft.at.metres || sameAddressee(draft, other)) return false;
  const heading = directionOf(other);
  // A train that waits is already on its road, so the other must have a different one. A gang is not yet on track.
  const sameRoad = shared.some((held) => isSpot(held) && held.from === after.at.metres);
  if (sameRoad && (draft.addressee.train || after.event === "arrival")) return false;
  if (after.event === "departure") return draft.movement === "works" || directionOf(draft) === heading;
  return beyond(shared, after.at.metres, heading).length === 0;
}
