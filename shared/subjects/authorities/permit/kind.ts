import { refuse } from "#shared/base/refusal.ts";
import { timeText } from "#shared/base/time/days.ts";
import { listText } from "#shared/base/words.ts";
import { type AuthorityOf, cancelledBy, isAmong, spanOf } from "#shared/model/authority.ts";
import { numberOf } from "#shared/model/authority-words.ts";
import { meterageNotes, systemsOn } from "#shared/network/geography.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import type { AuthorityKind, Rule } from "../rules/kind.ts";
import { roadsExist } from "../rules/line-rules.ts";
import { hasItsNumber } from "../rules/numbering.ts";
import { approachingLimits, noTrainInSection, noTrainMayHaveEntered } from "../rules/train-rules.ts";
import { blockingText, clauses, lastOccupancyText, lastTrainText, spaced } from "../rules/wording.ts";

type Permit = AuthorityOf<"permit">;

/** Manual 12.1: in warrant territory, work on the main line takes a warrant. */
const underSignals: Rule<Permit> = (draft, { network }) => {
  if (systemsOn(network, spanOf(draft)).includes("track-warrant"))
    return refuse(
      "12.1",
      "warrant-needed",
      "In warrant territory the authority for work on the main line is a track warrant.",
    );
};

/** Manual 5.3.5: signals are blocked against entry. The Midland Line's cannot be, so its trains are issued short (L6.2 7.4). */
const blockingIsApplied: Rule<Permit> = (draft, { network }) => {
  if (!draft.blocking && systemsOn(network, spanOf(draft)).includes("automatic"))
    return refuse(
      "5.3.5",
      "blocking-not-applied",
      "Blocking is not confirmed applied to the signals and points that lead into the limits.",
      { field: "blocking" },
    );
};

/** Manual 5.3.4: with no bulletin, each train that would encroach is advised before the permit is issued. */
const encroachingTrainsAdvised: Rule<Permit> = (draft, situation) => {
  if (draft.bulletin) return;
  const told = draft.advised?.map(({ train }) => train);
  const untold = approachingLimits(draft, situation).filter(
    ({ number, enters, train }) =>
      train && enters < (draft.clearBy ?? 0) && !isAmong(told, number) && !isAmong(draft.vehicles, number),
  );
  if (untold.length > 0)
    return refuse(
      "5.3.4",
      "train-not-advised",
      `No bulletin announced this permit, and ${listText([...new Set(untold.map(({ number }) => number))])} would encroach on it.`,
      {
        conflicts: [...new Set(untold.map(({ id }) => id))],
        field: "advised",
        remedy: "Advise each Operator, and list their trains as advised.",
      },
    );
};

export const permitKind: AuthorityKind<Permit> = {
  exclusiveUnder: "5.4.1",
  rules: [underSignals, roadsExist, blockingIsApplied],
  trackRules: [noTrainInSection("5.3.3"), noTrainMayHaveEntered("5.3.3"), encroachingTrainsAdvised],
  issueRules: [hasItsNumber],

  /** A reissue keeps the work vehicles that are authorised within the permit that it cancels. */
  share: (draft, other) =>
    other.kind === "swa" && draft.cancels && other.workArea?.authority === draft.cancels ? "9.4" : undefined,

  wording(draft, situation) {
    const { network, now, state } = situation;
    const { at, from, to, vehicles = [], advised = [] } = draft;
    const time = (instant: number) => timeText(instant, now, network.timeZone);
    const old = cancelledBy(draft, state);
    const responsible = vehicles.length > 0 ? `, responsible for ${listText(vehicles)},` : "";
    return clauses(
      ["To", `Rail Protection Officer ${draft.addressee.name}${responsible} at ${at.name}.`],
      ["Reason", `${draft.reason}, on the ${listText(draft.tracks.map((track) => TRACK_NAMES[track]))}.`],
      ["Limits", spaced(`From ${from.name} to ${to.name}.`, ...meterageNotes(network, [at, from, to]))],
      ["Hours", `From ${time(now)} to ${time(draft.clearBy ?? now)}.`],
      [
        "Conditions",
        spaced(
          old && `Mis.60 No. ${numberOf(old)} is cancelled.`,
          draft.bulletin && `Bulletin ${draft.bulletin} applies.`,
          draft.conditions,
        ),
      ],
      [
        "Clearance",
        spaced(lastTrainText(situation, spanOf(draft), "the limits"), lastOccupancyText(situation, spanOf(draft))),
      ],
      ["Advised", advised.length > 0 && `${listText(advised.map(({ train, at }) => `${train} at ${time(at)}`))}.`],
      ["Blocking", blockingText(draft.blocking)],
    );
  },
};
