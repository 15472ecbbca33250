import { refuse } from "#shared/base/refusal.ts";
import type { Authority, Mis50 } from "#shared/model/authority.ts";
import {
  berthsOf,
  isAmong,
  isInEffect,
  isUnderSignals,
  sameName,
  standingAuthorities,
  standingOfKind,
} from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { isWaysideSiding } from "#shared/model/presence/grow.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import type { Network } from "#shared/network/network.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { sharedTrack, spot, trackText } from "#shared/network/track.ts";
import { isUnderBoards } from "../rules/compulsory-stop.ts";
import { conflictWith } from "../rules/conflicts.ts";
import { trainsOn } from "../rules/doubts.ts";
import type { Rule } from "../rules/kind.ts";
import { doubtExtras } from "../rules/train-rules.ts";
import { hasGoneBeyond } from "./crossings.ts";

// A Mis.50 holds only the sections between stations, so the roads on which it berths its train are judged here.

/** L6.2 7.3: no train is berthed on a road where another is recorded standing, and will still be. */
export const berthsAreFree: Rule<Mis50> = (draft, situation) => {
  for (const { at, berth, train: crossed } of draft.crossings) {
    const track = berth ? [spot(situation.network, at, berth)] : [];
    const doubt = trainsOn(track, draft, situation).find(({ train: { number, verified, journey } }) => {
      const isThere = verified?.roads.length === 1 && verified.roads[0] === berth && samePoint(verified.seen, at);
      const held = journey.authorities.filter(isInEffect);
      const waitsToo = held.some(
        (one) =>
          one.kind === "instruction" &&
          one.crossings.some((its) => samePoint(its.at, at) && sameName(its.train, crossed)),
      );
      return isThere && (sameName(number, crossed) || held.length === 0 || waitsToo);
    });
    if (doubt)
      return refuse("L6.2 7.3", "line-occupied", `${doubt.train.number} is recorded on the ${berth} at ${at.name}.`, {
        ...doubtExtras(doubt, situation),
        field: "crossings",
        remedy: "Berth it on the other road, or cross elsewhere.",
      });
  }
};

/** L6.2 7.2: an instruction to a siding lets its train into that siding. */
function roadsEntered(instruction: Mis50, network: Network): Stretch[] {
  const { to } = instruction;
  return [...berthsOf(instruction), ...(isWaysideSiding(network, to) ? [spot(network, to, "siding")] : [])];
}

/** Manual 14.2.5, 12.9.19: nor on one that workers or vehicles hold, unless blocking or boards keep it out. */
export const berthsAreNotHeld: Rule<Mis50> = (draft, situation) => {
  for (const other of standingAuthorities(situation.state)) {
    const isBlocked = other.kind === "occupancy" && !!other.blocking && isUnderSignals(draft);
    if (other.addressee.train || isBlocked || isUnderBoards(other, situation)) continue;
    const shared = sharedTrack(roadsEntered(draft, situation.network), heldNow(other, situation));
    if (shared.length > 0) return conflictWith({ other, shared }, situation, "14.2.5");
  }
};

/** The same, when the Mis.50 was given first. */
export const noTrainToBerth =
  (rule: string): Rule<Authority> =>
  (draft, situation) => {
    for (const other of standingOfKind(situation.state, "instruction")) {
      const isAhead = ({ line, from }: Stretch) => !hasGoneBeyond(other, { line, metres: from }, situation);
      const shared = sharedTrack(roadsEntered(other, situation.network).filter(isAhead), draft.holds);
      if (shared.length > 0 && !isAmong(draft.providesFor, other.addressee.name))
        return refuse(
          rule,
          "conflict",
          `${titleOf(other)} berths its train on ${trackText(situation.network, shared)}.`,
          {
            conflicts: [other.id],
            remedy: `Wait until ${other.addressee.name} has gone by, or first reissue its instruction.`,
          },
        );
    }
  };
