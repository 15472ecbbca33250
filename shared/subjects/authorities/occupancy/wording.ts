import { timeText } from "#shared/base/time/days.ts";
import { listText } from "#shared/base/words.ts";
import type { AuthorityOf, Clause } from "#shared/model/authority.ts";
import { VEHICLES } from "#shared/model/authority-terms.ts";
import { limitsText } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { meterageNotes } from "#shared/network/geography.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import { spot } from "#shared/network/track.ts";
import { blockingText, clauses, lastTrainText, spaced } from "../rules/wording.ts";
import { needsBuffer } from "./buffer.ts";

/** Manual 14.2.8: the cross-check, in its order. */
export function occupancyWording(draft: AuthorityOf<"occupancy">, situation: Situation): Clause[] {
  const { network, now, state } = situation;
  const { at, from, to, clearBy, tracks, vehicle, reference, protection } = draft;
  const time = (instant: number) => timeText(instant, now, network.timeZone);
  const others = (draft.advisedOf ?? []).flatMap((id) => state.authorities[id] ?? []);
  const work = from.metres === to.metres ? `Work at ${from.name}.` : `Work between ${from.name} and ${to.name}.`;
  // Manual 14.2.3, table 2: at a station on single line, a train that went by on the loop counts too.
  const roads = tracks.includes("main") ? [...tracks, "loop" as const] : tracks;
  const followed = draft.providesFor ?? [];
  return clauses(
    ["1", `To ${draft.addressee.name}.`],
    ["2", spaced(`At ${at.name}.`, ...meterageNotes(network, [at, from, to]))],
    ["3", `The time is ${time(now)}.`],
    ["4", clearBy !== undefined && `Clear by ${time(clearBy)}.`],
    ["5", `On the ${listText(tracks.map((track) => TRACK_NAMES[track]))}.`],
    ["6", draft.movement === "proceeds" ? `Proceed from ${from.name} to ${to.name}.` : work],
    [
      "7",
      lastTrainText(
        situation,
        roads.map((road) => spot(network, at, road)),
        "the on-tracking location",
      ),
    ],
    [
      "8",
      spaced(
        blockingText(draft.blocking),
        draft.doubleBlocking === "applied" && "Double blocking is applied.",
        needsBuffer(draft, network) && "Safety buffer verified more than 30 minutes.",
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
}
