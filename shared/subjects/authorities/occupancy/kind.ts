import { refuse } from "#shared/base/refusal.ts";
import { type AuthorityOf, isCompulsoryStop, sameAddressee, spanOf } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { meet, trackText } from "#shared/network/track.ts";
import { asTrack, suspendedOn } from "../instruction/rules.ts";
import { reissueCoversTheAddressee } from "../rules/addressee.ts";
import { conflictWith } from "../rules/conflicts.ts";
import type { AuthorityKind } from "../rules/kind.ts";
import { roadsExist } from "../rules/line-rules.ts";
import { safetyBuffer } from "./buffer.ts";
import * as rules from "./rules.ts";
import {
  localFollowOn,
  lubeTruckFollowsNothing,
  noFoulTimeWhileLockedIn,
  noTrainNear,
  stationIsClear,
  stopsShortOfShunt,
} from "./train-rules.ts";
import { occupancyWording } from "./wording.ts";

export const occupancyKind: AuthorityKind<AuthorityOf<"occupancy">> = {
  exclusiveUnder: "14.2.2",
  rules: [
    roadsExist,
    rules.onTracksWithinLimits,
    rules.blockingNotAloneUnderWarrants,
    rules.blockingIsApplied,
    rules.plannedWorkIsNamed,
    rules.boardsAreOnABulletin,
    reissueCoversTheAddressee,
  ],
  trackRules: [
    lubeTruckFollowsNothing,
    localFollowOn,
    stopsShortOfShunt,
    noFoulTimeWhileLockedIn,
    noTrainNear,
    stationIsClear,
    safetyBuffer,
  ],
  issueRules: [rules.boardsAreOnABulletin, rules.blockingNotAloneUnderWarrants, reissueCoversTheAddressee],

  share(draft, other, shared, situation) {
    if (other.kind === "warrant" && sameAddressee(draft, other)) return "14.2.4";
    if (other.kind === "warrant" && isCompulsoryStop(draft)) return "14.4.3";
    // While signals work they keep the train apart, and the train rules judge where it is. Those rules do not see a
    // Mis.50 that is still to be issued, so only blocking or boards can protect against one.
    const isJudged = other.issued || draft.blocking || isCompulsoryStop(draft);
    if (other.kind === "instruction" && other.movement === "proceeds" && isJudged)
      return meet(shared, asTrack(suspendedOn(situation.state, spanOf(other)))) ? undefined : "14.2.5";
    if (other.kind !== "occupancy") return;

    if (draft.vehicle === "lube-truck" || other.vehicle === "lube-truck")
      return conflictWith(
        { other, shared },
        situation,
        "14.2.3",
        "A lube truck shares track with nothing. Wait until it is clear.",
      );
    const conflicts = [other.id];
    const holds = `${titleOf(other)} (${limitsText(other)}) is also on ${trackText(situation.network, shared)}.`;
    if (!draft.advisedOf?.includes(other.id))
      return refuse("14.2.2", "caller-not-advised", holds, {
        conflicts,
        field: "advisedOf",
        remedy: `Tell the caller of ${other.addressee.name}, so that they arrange to pass, and record that you have.`,
      });
    if (draft.blocking && other.blocking && !draft.doubleBlocking)
      return refuse("14.2.4", "double-blocking", holds, {
        conflicts,
        field: "doubleBlocking",
        remedy: "Apply double blocking, or record that it is not available there.",
      });
    return "14.2.2";
  },

  wording: occupancyWording,
};
