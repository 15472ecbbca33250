import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { listText } from "#shared/base/words.ts";
import type { Authority } from "#shared/model/authority.ts";
import {
  cancelledBy,
  directionOf,
  isAmong,
  mayShare,
  sameAddressee,
  trackProceededOver,
  type Warrant,
} from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { sightingsSinceIssue } from "#shared/model/presence/held.ts";
import { addresseeOf, presencesOn } from "#shared/model/presence/presence.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { verifiedFixes } from "#shared/model/presence/trace.ts";
import { hasReached, liesWithin, placesAhead, sameOn, systemsOn } from "#shared/network/geography.ts";
import { pointName } from "#shared/network/location.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Point } from "#shared/network/network.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { isMain, isSpot, meet } from "#shared/network/track.ts";
import { isWhereItIsSaidToBe, reissueCoversTheAddressee } from "../rules/addressee.ts";
import { isUnderBoards } from "../rules/compulsory-stop.ts";
import { conflictWith } from "../rules/conflicts.ts";
import type { AuthorityKind } from "../rules/kind.ts";
import { lineNotClosed, restrictionsAdvised, roadsExist } from "../rules/line-rules.ts";
import { noTrainUnaccountedFor } from "../rules/train-rules.ts";
import { callsEnRoute, missedCalls } from "./calls.ts";
import { CONDITIONAL_RULES, clause8IsBacked, opposingGoesAfter, sharesAfter, waitsFor } from "./conditional.ts";
import { reissueKeepsItsRoad } from "./gang-roads.ts";
import * as rules from "./rules.ts";
import { warrantWording } from "./wording.ts";

/** Manual 12.9.22: a train's onward warrant starts at the station where its last one ends. */
const isOnward = (draft: Warrant, other: Warrant) =>
  sameAddressee(draft, other) &&
  [draft.from, draft.to].some((end) => [other.from, other.to].some(({ metres }) => metres === end.metres));

/** Manual 12.3, 12.9.25: both work between, and each warrant names the other. A relief's limits take in the train. */
const inConjunction = (draft: Warrant, other: Warrant, shared: Stretch[]) =>
  !meet(
    shared.filter((held) => !isSpot(held)),
    [draft, other].flatMap(trackProceededOver),
  ) &&
  !sameAddressee(draft, other) &&
  !!draft.workBetween &&
  !!other.workBetween &&
  isAmong(draft.sharedWith, other.addressee.name) &&
  isAmong(other.sharedWith, draft.addressee.name) &&
  (!other.disabled || liesWithin(other.at, draft.from, draft.to));

const isWhereRecorded = isWhereItIsSaidToBe("12.4");

/** The clause of the warrant that a reissue cancels which let it share with another, if the reissue leaves that out. */
function clauseDropped(draft: Warrant, other: Warrant, { state }: Situation): string | undefined {
  const old = cancelledBy(draft, state);
  if (old?.kind !== "warrant" || !mayShare(old, other)) return undefined;
  if (waitsFor(old, other) && !waitsFor(draft, other))
    return `clause 2, "after ${old.after?.event} of ${other.addressee.name}"`;
  const { name } = other.addressee;
  return isAmong(old.sharedWith, name) && !isAmong(draft.sharedWith, name)
    ? `the limits shared with ${name}`
    : undefined;
}

function isStillWith({ issued }: Authority, draft: Warrant, situation: Situation): boolean {
  const { stoodSince = Infinity } = addresseeOf(draft, situation)?.verified ?? {};
  return stoodSince <= (issued?.at ?? 0);
}

/** Where a person last said that a warrant's train stands on a main, before the issue or since. */
function whereOnTheMain(warrant: Warrant, situation: Situation): Point | undefined {
  const train = presencesOn(situation).find(({ journey }) => journey.authorities.some(({ id }) => id === warrant.id));
  const reports = train
    ? verifiedFixes(train.journey).map(({ seen }) => seen)
    : sightingsSinceIssue(warrant, situation);
  const last = reports.at(-1);
  if (!last) return undefined;
  const here = reports.slice(reports.findLastIndex((seen) => !isStanding(seen) || !samePoint(seen, last)) + 1);
  const road = here.findLast(({ track }) => track)?.track;
  return road && isMain(road) ? sameOn(situation.network, warrant.from.line, last) : undefined;
}

export const warrantKind: AuthorityKind<Warrant> = {
  exclusiveUnder: "12.9.13",
  rules: [
    rules.inWarrantTerritory,
    rules.trainNotToMeterage,
    rules.meteragesToTwoPlaces,
    rules.entersAPlace,
    roadsExist,
    rules.commonLimitIsNamed,
    reissueCoversTheAddressee,
    reissueKeepsItsRoad,
    rules.reissueKeepsItsGroups,
    rules.disabledTrainWorksBetween,
    ...CONDITIONAL_RULES,
    callsEnRoute,
    isWhereRecorded,
  ],
  trackRules: [
    rules.commonLimitIsACrossingStation,
    rules.followerStopsOutside,
    opposingGoesAfter,
    noTrainUnaccountedFor("12.3"),
    lineNotClosed,
  ],
  issueRules: [reissueCoversTheAddressee, reissueKeepsItsRoad, isWhereRecorded, clause8IsBacked, restrictionsAdvised],
  wording: warrantWording,
  attention: missedCalls,

  share(draft, other, shared, situation) {
    // Manual 14.4.3: the Rail Protection Officer passes movements through compulsory stop boards.
    if (isUnderBoards(other, situation)) return "14.4.3";
    // Manual 14.2.4: blocking may be added to a gang's own warrant.
    if (other.kind === "occupancy" && sameAddressee(draft, other)) return "14.2.4";
    // Manual 12.9.19: the train that left them is still on that loop with them.
    const isLeaving = shared.every((held) => isSpot(held) && held.from === draft.at.metres);
    if (
      other.kind === "vehicles" &&
      isLeaving &&
      isAmong(other.providesFor, draft.addressee.name) &&
      isStillWith(other, draft, situation)
    )
      return "12.9.19";
    if (other.kind !== "warrant") return;
    if (isOnward(draft, other) && shared.every(isSpot)) return "12.9.22";
    if (sharesAfter(draft, other, shared)) return "12.9.8";
    // A reissue may go on being waited for, if it still brings about what is waited for.
    const old = cancelledBy(draft, situation.state);
    if (
      old &&
      mayShare(old, other) &&
      directionOf(old) === directionOf(draft) &&
      sharesAfter(other, { ...draft, issued: old.issued }, shared)
    )
      return "12.9.8";
    if (inConjunction(draft, other, shared)) return "12.9.25";

    const refused = (rule: string, remedy: string) => conflictWith({ other, shared }, situation, rule, remedy);
    const { name } = other.addressee;
    if (sameAddressee(draft, other)) return refused("12.9.13", "Cancel that one under clause 1 of this.");
    const dropped = clauseDropped(draft, other, situation);
    const waitedAt = old?.kind === "warrant" && waitsFor(old, other) ? old.after?.at : undefined;
    if (dropped && waitedAt && !samePoint(waitedAt, draft.at))
      return refused(
        "12.9.13",
        `${draft.addressee.name} has left ${waitedAt.name}. Start the limits from where it is now.`,
      );
    if (dropped) return refused("12.9.13", `Keep ${dropped}, which the warrant that it cancels has.`);
    if (waitsFor(other, draft))
      return refused(
        "12.9.8",
        `${name} is waiting for this movement. First reissue ${name}'s warrant so that it stays where it is.`,
      );
    if (shared.every(isSpot))
      return refused(
        "12.6",
        `Berth on the other road, or stop outside. If ${draft.addressee.name} is already on the loop, say so.`,
      );
    if (draft.sharedWith?.length)
      return refused(
        "12.9.13",
        `To share limits, both must work between, and ${name}'s must first be reissued to say so.`,
      );
    if (draft.movement === "proceeds" && other.movement === "proceeds" && directionOf(draft) === directionOf(other))
      return refused(
        "12.9.15",
        `To follow, wait until ${name} has passed right through that station or is a clear section ahead.`,
      );
    if (other.movement === "proceeds" && other.enter && other.to.metres === draft.at.metres && !draft.after)
      return refused(
        "12.9.13",
        `Wait until ${name} reports clear, or make this one "after arrival of ${name}" under clause 2.`,
      );
  },

  beforeClearing(warrant, { groupsClear, vacated }, situation) {
    const { addressee, to, enter, groups = [] } = warrant;
    const unheard = groups.filter((group) => !isAmong(groupsClear, group));
    if (unheard.length > 0)
      return refuse(OUR_RULE, "group-not-clear", `${listText(unheard)} must be confirmed clear first.`, {
        field: "groupsClear",
        remedy: `Ask ${addressee.name} to hear from every group.`,
      });

    // Manual 12.9.22: a train on the main at its limit still occupies its limits.
    if (!addressee.train) return;
    const heading = directionOf(warrant);
    const seen = sightingsSinceIssue(warrant, situation).at(-1);
    const stillOnTheMain = (place: string) =>
      refuse("12.9.22", "still-on-the-main", `${addressee.name} is not known to have left the main at ${place}.`, {
        field: "vacated",
        remedy:
          "Record its departure, or that it is in the loop or a siding. Its onward warrant may be issued meanwhile.",
      });
    const stands = whereOnTheMain(warrant, situation);
    if (warrant.movement === "works" && !(enter && isMain(enter))) {
      const isOnMain = stands && liesWithin(stands, warrant.from, to);
      return isOnMain && !vacated ? stillOnTheMain(pointName(situation.network, stands)) : undefined;
    }
    const there = seen && liesWithin(seen, to, to) && seen.event === "arrived";
    const isSaidOnMain = !!stands && samePoint(stands, to);
    if (enter && !isMain(enter) && !isSaidOnMain) return;
    const gone =
      !isSaidOnMain &&
      seen &&
      (there ? !!seen.track && !isMain(seen.track) : seen.line !== to.line || hasReached(seen, to, heading));
    const next = placesAhead(situation.network, to, heading)[0];
    const territoryEnds = !next || systemsOn(situation.network, spotSpan(to)).length > 1;
    if (!gone && (!vacated || (vacated === "territory" && !territoryEnds))) return stillOnTheMain(to.name);
  },
};
