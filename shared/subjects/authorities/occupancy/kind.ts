import { refuse } from "#shared/base/refusal.ts";
import { timeText } from "#shared/base/time/days.ts";
import { listText } from "#shared/base/words.ts";
import { type AuthorityOf, sameAddressee, spanOf } from "#shared/model/authority.ts";
import { VEHICLES } from "#shared/model/authority-terms.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { meterageNotes } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import { meet, TRACK_NAMES, trackText } from "#shared/network/track.ts";
import { asTrack, suspendedOn } from "../instruction/rules.ts";
import { conflictWith } from "../rules/conflicts.ts";
import type { AuthorityKind } from "../rules/kind.ts";
import { roadsExist } from "../rules/line-rules.ts";
import { blockingText, clauses, lastTrainText, spaced } from "../rules/wording.ts";
import * as rules from "./rules.ts";

export const occupancyKind: AuthorityKind<AuthorityOf<"occupancy">> = {
  exclusiveUnder: "14.2.2",
  rules: [
    roadsExist,
    rules.onTracksWithinLimits,
    rules.blockingNotAloneUnderWarrants,
    rules.blockingIsApplied,
    rules.plannedWorkIsNamed,
  ],
  trackRules: [
    rules.lubeTruckFollowsNothing,
    rules.localFollowOn,
    rules.lastTrainIsClear,
    rules.stationIsClear,
    rules.nextTrainIsShort,
    rules.safetyBuffer,
  ],

  share(draft, other, shared, situation) {
    if (other.kind === "warrant" && sameAddressee(draft, other)) return "14.2.4";
    if (other.kind === "warrant" && draft.protection === "compulsory-stop") return "14.4.3";
    // While signals work they keep the train apart, and the train rules judge where it is.
    if (other.kind === "instruction" && other.movement === "proceeds")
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

  /** Manual 14.2.8: the cross-check, in its order. */
  wording(draft, situation) {
    const { network, now, state } = situation;
    const { at, from, to, clearBy, tracks, vehicle, reference, protection } = draft;
    const time = (instant: number) => timeText(instant, now, network.timeZone);
    const others = (draft.advisedOf ?? []).flatMap((id) => state.authorities[id] ?? []);
    const work = from.metres === to.metres ? `Work at ${from.name}.` : `Work between ${from.name} and ${to.name}.`;
    const followed = draft.providesFor ?? [];
    return clauses(
      ["1", `To ${draft.addressee.name}.`],
      ["2", spaced(`At ${at.name}.`, ...meterageNotes(network, [at, from, to]))],
      ["3", `The time is ${time(now)}.`],
      ["4", clearBy !== undefined && `Clear by ${time(clearBy)}.`],
      ["5", `On the ${listText(tracks.map((track) => TRACK_NAMES[track]))}.`],
      ["6", draft.movement === "proceeds" ? `Proceed from ${from.name} to ${to.name}.` : work],
      ["7", lastTrainText(situation, spotSpan(at), "the on-tracking location")],
      [
        "8",
        spaced(
          blockingText(draft.blocking),
          draft.doubleBlocking === "applied" && "Double blocking is applied.",
          rules.needsBuffer(draft, network) && "Safety buffer verified more than 30 minutes.",
          protection === "compulsory-stop" && `Compulsory stop protection under information bulletin ${reference}.`,
          protection === "lockout" && `Lockout zone ${reference}.`,
        ),
      ],
      [
        "9",
        spaced(
          vehicle && `${VEHICLES[vehicle]}.`,
          followed.length > 0 && `You are following ${listText(followed)}.`,
          ...others.map((other) => `${other.addressee.name} is also on track ${limitsText(other)}.`),
          !!draft.callClearOf?.length && `Call clear of ${listText(draft.callClearOf.map(({ name }) => name))}.`,
          draft.work,
        ),
      ],
    );
  },
};
