import { refuse } from "#shared/base/refusal.ts";
import { clockTime, timeText } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { listText } from "#shared/base/words.ts";
import { cancelledBy, isAmong, spanOf, workAreaOf } from "#shared/model/authority.ts";
import { numberOf, titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { meterageNotes, systemsOn } from "#shared/network/geography.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { noTrainToBerth } from "../instruction/berths.ts";
import { reissueCoversTheAddressee } from "../rules/addressee.ts";
import { approachingLimits } from "../rules/expected.ts";
import type { AuthorityKind, Rule } from "../rules/kind.ts";
import { awaitsCommencing, letsThrough } from "../rules/later-start.ts";
import { roadsExist } from "../rules/line-rules.ts";
import { hasItsNumber } from "../rules/numbering.ts";
import { noTrainInSections } from "../rules/train-rules.ts";
import { blockingText, clauses, lastOccupancyText, lastTrainText, spaced } from "../rules/wording.ts";
import { sharesByItsSwa } from "../swa/train-rules.ts";
import type { Permit } from "./start.ts";
import { isAwaited, officerSeesItPass, reissueStartsAtOnce } from "./start.ts";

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
export const permitIsBlocked: Rule<Permit> = (draft, { network }) => {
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
  const untold = approachingLimits(draft, situation)
    .filter(
      ({ train: { number, latest }, enters }) =>
        latest && enters < (draft.clearBy ?? 0) && !isAmong(told, number) && !isAmong(draft.providesFor, number),
    )
    .map(({ train }) => train);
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

/** Manual 5.3.3. Its own vehicles may be there, and so may those that hold an SWA within the permit that it cancels. */
const limitsAreClear = noTrainInSections<Permit>(
  { reported: "5.3.3", onward: "5.3.3" },
  (draft, doubt) =>
    isAmong(draft.vehicles, doubt.train.number) || isAwaited(draft, doubt) || sharesByItsSwa(draft, doubt),
);

/** What is judged when work can begin. For a permit that starts later, that is when it is commenced. */
const onceItStarts =
  (rule: Rule<Permit>): Rule<Permit> =>
  (draft, situation) =>
    awaitsCommencing(draft) ? undefined : rule(draft, situation);

/** It is pointed out this long before its hours begin. */
const COMMENCE_WITHIN_MS = 15 * MINUTE_MS;

/** What is to be done about a permit that is in effect here, and whose limits have not been found clear and blocked. */
export function toBeCommenced(permit: Permit, { now, network }: Pick<Situation, "now" | "network">) {
  const { id, issued, home, addressee, startsAt = 0, clearBy = Infinity } = permit;
  if (!issued || home || !awaitsCommencing(permit)) return undefined;
  const words =
    now < clearBy
      ? {
          text: `${titleOf(permit)} starts at ${clockTime(startsAt, network.timeZone)}, and its limits are not confirmed clear`,
          action: `Verify the last train clear and apply blocking, or tell ${addressee.name} to stay off the track`,
        }
      : {
          text: `${titleOf(permit)} was not commenced, and its hours have ended`,
          action: `Check that ${addressee.name} stayed off the track, and record it clear`,
        };
  return { id: `commence/${id}`, due: startsAt, ...words };
}

function dueToStart(permit: Permit, outlook: Outlook): AttentionItem[] {
  const item = toBeCommenced(permit, outlook);
  const isSoon = item && item.due - COMMENCE_WITHIN_MS <= outlook.now && outlook.now < item.due;
  return isSoon ? [{ ...item, priority: 2 }] : [];
}

function hours({ startsAt, after, clearBy }: Permit, { now, network }: Situation): string {
  const time = (instant: number) => timeText(instant, now, network.timeZone);
  const train =
    after && `after ${after.event} of ${after.of} ${after.event === "arrival" ? "at" : "from"} ${after.at.name}`;
  const start = startsAt === undefined ? (train ?? time(now)) : [time(startsAt), train].filter(Boolean).join(", and ");
  return `From ${start} to ${time(clearBy ?? now)}.`;
}

export const permitKind: AuthorityKind<Permit> = {
  exclusiveUnder: "5.4.1",
  rules: [
    underSignals,
    roadsExist,
    onceItStarts(permitIsBlocked),
    officerSeesItPass,
    reissueStartsAtOnce,
    reissueCoversTheAddressee,
  ],
  trackRules: [noTrainToBerth("L6.2 7.4"), onceItStarts(limitsAreClear), encroachingTrainsAdvised],
  issueRules: [hasItsNumber],
  attention: dueToStart,

  share(draft, other, _shared, situation) {
    if (letsThrough(draft, other, situation)) return "5.3.1";
    // A reissue keeps the work vehicles that are authorised within the permit that it cancels.
    if (draft.cancels && workAreaOf(other, situation.state)?.id === draft.cancels) return "9.4";
  },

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
      ["Hours", hours(draft, situation)],
      [
        "Conditions",
        spaced(
          old && `Mis.60 No. ${numberOf(old)} is cancelled.`,
          draft.bulletin && `Bulletin ${draft.bulletin} applies.`,
          awaitsCommencing(draft) &&
            "Do not go on track until Train Control confirms that the limits are clear and protected.",
          draft.conditions,
        ),
      ],
      [
        "Clearance",
        !awaitsCommencing(draft) &&
          spaced(lastTrainText(situation, draft.holds, "the limits"), lastOccupancyText(situation, draft.holds)),
      ],
      ["Advised", advised.length > 0 && `${listText(advised.map(({ train, at }) => `${train} at ${time(at)}`))}.`],
      ["Blocking", blockingText(draft.blocking)],
    );
  },
};
