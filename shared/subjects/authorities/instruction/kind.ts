import { refuse } from "#shared/base/refusal.ts";
import { cancelledBy, directionOf, type Mis50, mayShare, sameAddressee, spanOf } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { samePoint } from "#shared/network/steps.ts";
import { meet, sharedTrack, trackText } from "#shared/network/track.ts";
import { isWhereItIsSaidToBe, reissueCoversTheAddressee } from "../rules/addressee.ts";
import { isUnderBoards } from "../rules/compulsory-stop.ts";
import { conflictWith } from "../rules/conflicts.ts";
import type { AuthorityKind } from "../rules/kind.ts";
import { letsThrough } from "../rules/later-start.ts";
import { lineNotClosed, restrictionsAdvised } from "../rules/line-rules.ts";
import { clauses, lastTrainText, spaced } from "../rules/wording.ts";
import { berthsAreFree, berthsAreNotHeld } from "./berths.ts";
import { crossingsToReissue, crossingWith, crossReferences, reachAgainst, stopFor } from "./crossings.ts";
import { opposingHasArrived, repeatsItsCrossing } from "./onward.ts";
import * as rules from "./rules.ts";

const isWhereRecorded = isWhereItIsSaidToBe("L6.2 7.2");

function remedyAgainst(draft: Mis50, other: Mis50, situation: Situation): string {
  const { name } = other.addressee;
  const shown = crossingWith(other, draft)?.at;
  if (!shown) return `First reissue ${name}'s instruction to show the crossing.`;
  return samePoint(shown, stopFor(other, draft, situation))
    ? `Cross ${name} at ${shown.name}, or first reissue ${name}'s instruction to stop it shorter.`
    : `${name} no longer waits at ${shown.name}. First reissue its instruction to show a new crossing.`;
}

export const instructionKind: AuthorityKind<Mis50> = {
  exclusiveUnder: "L6.2 7.4",
  rules: [
    rules.onTheMidlandLine,
    rules.crossingsAreOnTheWay,
    rules.oneAtATime,
    rules.endsAtASuspendedCrossing,
    repeatsItsCrossing,
    rules.isAskedWhereItWorks,
  ],
  trackRules: [
    rules.stopsAhead,
    reissueCoversTheAddressee,
    isWhereRecorded,
    rules.crossingsAgree,
    rules.lineIsClear,
    rules.noTrainAdrift,
    berthsAreFree,
    berthsAreNotHeld,
    lineNotClosed,
  ],
  issueRules: [rules.suspensionIsEndorsed, opposingHasArrived, rules.isCountersigned, restrictionsAdvised],
  notes: crossReferences,
  attention: (instruction, outlook) => [
    ...crossingsToReissue(instruction, outlook),
    ...rules.suspensionsToEndorse(instruction, outlook),
  ],

  share(draft, other, shared, situation) {
    if (other.kind !== "occupancy" && sameAddressee(draft, other)) return "L6.2 7.1";
    if (other.kind === "permit") {
      // An "after" is for one passage, which a reissue carries on and a new instruction does not.
      const old = cancelledBy(draft, situation.state);
      const isMeant = !other.after || (!!old && mayShare(old, other));
      return isMeant && letsThrough(other, draft, situation) ? "5.3.1" : undefined;
    }
    const unsignalled = rules.asTrack(rules.suspendedOn(situation.state, spanOf(draft)));
    const signalsKeepApart = draft.movement === "proceeds" && !meet(shared, unsignalled);
    // Manual 14.2.5: a train is not dispatched into an occupancy. Only blocking or boards would stop it short.
    if (other.kind === "occupancy") {
      if (isUnderBoards(other, situation)) return "14.4.3";
      return signalsKeepApart && other.blocking ? "14.2.4" : conflictWith({ other, shared }, situation, "14.2.5");
    }
    if (other.kind === "swa")
      return signalsKeepApart && other.movement === "proceeds" && directionOf(draft) === directionOf(other)
        ? "L6.2 7.1"
        : undefined;
    if (other.kind !== "instruction" || draft.movement === "works" || other.movement === "works") return;

    const { name } = other.addressee;
    if (directionOf(draft) === directionOf(other))
      return signalsKeepApart
        ? "L6.2 7.1"
        : conflictWith(
            { other, shared },
            situation,
            "L6.2 8",
            `Signalling is suspended: go only as far as a station that ${name} has cleared.`,
          );
    const contested = sharedTrack(reachAgainst(draft, other, situation), reachAgainst(other, draft, situation));
    const isAtSiding = (one: Mis50) => rules.isKeptApartAtSiding(one, contested, situation);
    if (contested.length > 0 && signalsKeepApart && [draft, other].some(isAtSiding)) return "6.7";
    if (contested.length > 0)
      return refuse(
        "L6.2 7.5",
        "conflict",
        `This and ${titleOf(other)} would let both trains onto ${trackText(situation.network, contested)}.`,
        {
          conflicts: [other.id],
          field: "crossings",
          remedy: remedyAgainst(draft, other, situation),
        },
      );
    return "6.1";
  },

  wording(draft, situation) {
    const { state, network } = situation;
    const { addressee, at, from, to } = draft;
    const old = cancelledBy(draft, state);
    const first = draft.follows && state.authorities[draft.follows];
    const crossings = draft.crossings
      .filter(({ offForm }) => !offForm)
      .map(({ train, at, berth }, index): [string, string] => [
        `(${String.fromCharCode(97 + index)})`,
        `Cross ${train} at ${at.name}. ${berth ? `Berth on the ${berth}` : "Berth as the signals direct"}.`,
      ]);
    const suspensions = rules
      .asTrack(draft.suspended)
      .map(
        (part) =>
          `Automatic signalling is suspended on ${trackText(network, [part])}. ${lastTrainText(situation, [part], "it")}`,
      );
    return clauses(
      ["To", `Operator of ${addressee.name} at ${at.name}.`],
      [
        "Journey",
        draft.movement === "works"
          ? `Work in either direction between ${from.name} and ${to.name}.`
          : `Proceed from ${from.name} to ${to.name}.`,
      ],
      ...crossings,
      ["Suspended", spaced(...suspensions)],
      [
        "Other",
        spaced(
          old && `Operating instruction No. ${old.number} is cancelled.`,
          first && `Not operative until No. ${first.number} has been fulfilled.`,
          draft.instructions,
        ),
      ],
    );
  },
};
