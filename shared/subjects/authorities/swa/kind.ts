import { refuse } from "#shared/base/refusal.ts";
import {
  type AuthorityOf,
  directionOf,
  isForTrain,
  sameAddressee,
  sameName,
  spanOf,
  workAreaOf,
} from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { SWA_CLAUSES, SWA_SECTION, SWA_SITUATIONS } from "#shared/model/swa-situations.ts";
import { liesWithin, systemsOn } from "#shared/network/geography.ts";
import { isSpot } from "#shared/network/track.ts";
import { suspendedOn } from "../instruction/rules.ts";
import { isWhereItIsSaidToBe, reissueCoversTheAddressee } from "../rules/addressee.ts";
import { isUnderBoards } from "../rules/compulsory-stop.ts";
import { conflictWith } from "../rules/conflicts.ts";
import type { AuthorityKind, Rule } from "../rules/kind.ts";
import { lineNotClosed, restrictionsAdvised, roadsExist } from "../rules/line-rules.ts";
import { hasItsNumber } from "../rules/numbering.ts";
import { isClearOfIntermediate } from "../rules/reported-ahead.ts";
import {
  isAtWorkArea,
  isOnTheRightMain,
  reliefGoesToItsTrain,
  sectionIsClear,
  sidingsAreAdvised,
} from "./train-rules.ts";
import { notActedOn } from "./withdrawal.ts";
import { swaWording } from "./wording.ts";

type Swa = AuthorityOf<"swa">;

/** Manual 12.9.25, 9.1: in warrant territory only an SWA-03 is used, and only under a warrant. */
const notInWarrantTerritory: Rule<Swa> = (draft, { network }) => {
  if (draft.situation === "work-under-warrant" || !systemsOn(network, spanOf(draft)).includes("track-warrant")) return;
  return draft.form === "SWA-02"
    ? refuse("12.9.25", "swa-in-warrant-territory", "An SWA-02 must not be used in warrant territory.", {
        remedy: "Give the disabled train and its relief work-between warrants with shared limits.",
      })
    : refuse("9.1", "swa-in-warrant-territory", "In warrant territory the authority to move is a track warrant.");
};

/** Manual 9.2 to 9.4: the guides' "must use" clauses. Those of points and blocking are optional on the Midland Line. */
const mustUseClauses: Rule<Swa> = (draft, { network }) => {
  const given = { ...draft, detonators: draft.disabled?.detonators, removeTo: draft.disabled?.removeTo };
  const midland = systemsOn(network, spanOf(draft)).every((system) => system === "midland");
  const { name, mustUse } = SWA_SITUATIONS[draft.situation];
  const missing = mustUse.filter((part) => !given[part] && !(midland && (part === "points" || part === "blocking")));
  if (missing[0])
    return refuse(
      SWA_SECTION[draft.form],
      "must-use-clause",
      `${name}: the ${draft.form} must use ${missing.map((part) => SWA_CLAUSES[draft.form][part]).join("; ")}.`,
      { field: missing[0] },
    );
};

/** Manual 9.4: the work area is protected by an authority in effect, and takes in these limits. */
const withinItsWorkArea: Rule<Swa> = ({ workArea, form, from, to, situation: why }, { state }) => {
  if (!workArea) return;
  const area = state.authorities[workArea.authority];
  const protects =
    area?.issued && !area.ended && !area.addressee.train && area.kind !== "vehicles" && area.kind !== "swa";
  if (!area || !protects || !SWA_SITUATIONS[why].mustUse.includes("workArea"))
    return refuse(
      SWA_SECTION[form],
      "no-work-area",
      "That is not a Protected Work Area in effect for this situation.",
      { field: "workArea" },
    );
  const inside = [from, to].filter((limit) => liesWithin(limit, area.from, area.to));
  if (inside.length === 0 && !liesWithin(area.from, from, to))
    return refuse(SWA_SECTION[form], "no-work-area", `These limits do not enter ${titleOf(area)}.`, {
      field: "workArea",
    });
};

/** Manual 9.2: the Signaller involved repeats it before the Operator hears it. */
const signallerFirst: Rule<Swa> = ({ signaller, signallers = [], form }) => {
  if (signaller && !signallers.some(({ location }) => sameName(location, signaller)))
    return refuse(SWA_SECTION[form], "signaller-first", `The Signaller at ${signaller} has not repeated it.`, {
      remedy: "Read it to the Signaller and record the repeat, then give it to the Operator.",
    });
};

const isWhereRecorded = isWhereItIsSaidToBe("9.1");

export const swaKind: AuthorityKind<Swa> = {
  exclusiveUnder: "7.2",
  rules: [
    notInWarrantTerritory,
    roadsExist,
    mustUseClauses,
    withinItsWorkArea,
    reissueCoversTheAddressee,
    isWhereRecorded,
    isOnTheRightMain,
  ],
  trackRules: [reliefGoesToItsTrain, sectionIsClear, sidingsAreAdvised, lineNotClosed],
  issueRules: [
    hasItsNumber,
    withinItsWorkArea,
    reissueCoversTheAddressee,
    isWhereRecorded,
    isOnTheRightMain,
    signallerFirst,
    restrictionsAdvised,
  ],
  wording: swaWording,
  beforeWithdrawing: notActedOn,

  share(draft, other, shared, situation) {
    const { disabled } = draft;
    // Manual 9.1, 9.4: within a work area, the Rail Protection Officer directs every movement.
    const area = workAreaOf(draft, situation.state);
    if (
      area &&
      (other.id === area.id ||
        (workAreaOf(other, situation.state)?.id === area.id && isAtWorkArea(shared, area, situation)))
    ) {
      const unclear = draft.form === "SWA-01" && other.kind === "swa" && other.form === "SWA-01";
      if (!unclear) return "9.4";
    }
    // Manual 9.3: the relief goes to a train that must not move.
    if (disabled && isForTrain(other, disabled.train)) return "9.3";
    if (isUnderBoards(other, situation)) return "14.4.3";
    // L6.2 7.1: an operating instruction passes no signal at Stop, so its train needs both. Others are held by signals.
    if (
      other.kind === "instruction" &&
      (sameAddressee(draft, other) ||
        (other.movement === "proceeds" && suspendedOn(situation.state, spanOf(other)).length === 0))
    )
      return "L6.2 7.1";
    if (other.kind !== "swa") return;
    if (sameAddressee(draft, other) && shared.every(isSpot)) return "9.2";

    const refused = (remedy: string) => conflictWith({ other, shared }, situation, "7.2", remedy);
    const { name } = other.addressee;
    if (draft.movement === "works" || other.movement === "works") return;
    if (directionOf(draft) !== directionOf(other)) return refused(`Wait until ${name} is clear of the block section.`);
    if (
      draft.from.metres === other.from.metres &&
      !sameAddressee(draft, other) &&
      isClearOfIntermediate(other, situation)
    )
      return "7.2";
    return refused(`Wait until ${name} has called clear of the intermediate signal, or of the block section.`);
  },
};
