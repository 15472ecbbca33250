import { refuse } from "#shared/base/refusal.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { listText } from "#shared/base/words.ts";
import type { Authority, AuthorityOf } from "#shared/model/authority.ts";
import {
  directionOf,
  isAmong,
  isInEffect,
  mayShare,
  sameName,
  sharesUnder,
  workAreaOf,
} from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { addresseeOf, mayBeOn, type Presence } from "#shared/model/presence/presence.ts";
import { sightingWords } from "#shared/model/presence/presence-words.ts";
import type { Reach } from "#shared/model/presence/reach.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { SWA_SECTION } from "#shared/model/swa-situations.ts";
import type { Limit } from "#shared/network/geography.ts";
import { contains } from "#shared/network/lookup.ts";
import { TRACK_NAMES, type Track } from "#shared/network/roads.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { isMain, isSpot, liesOn, meet, outside, spot } from "#shared/network/track.ts";
import { isAt, isItAt } from "../rules/addressee.ts";
import type { Doubt, Exemption } from "../rules/doubts.ts";
import { isGoingAway, sectionsOf, trainsInSidings, trainsOn } from "../rules/doubts.ts";
import type { Rule } from "../rules/kind.ts";
import { noTrainInSections } from "../rules/train-rules.ts";

type Swa = AuthorityOf<"swa">;

/** Manual 7.2, 9.1: a train ahead that is known to be beyond an intermediate signal, and going on. */
function isAhead(draft: Swa, doubt: Doubt, { network, now }: Situation): boolean {
  const seen = doubt.train.verified?.seen;
  const follows = draft.situation === "failed-signal" || draft.situation === "into-work-area";
  if (!follows || !seen || isStanding(seen) || samePoint(seen, draft.from)) return false;
  return isGoingAway(doubt, draft.from, directionOf(draft), sectionsOf(network, draft.holds), now + HOUR_MS);
}

/** Manual 9.3: the relief goes to where the disabled train may be. */
const isDisabledThere = ({ disabled, to, track }: Swa, { train }: Doubt, { network, now }: Situation) =>
  !!disabled && sameName(disabled.train, train.number) && meet(mayBeOn(train, now), [spot(network, to, track)]);

/** Manual 9.2, clause 11: the following train has stopped, and not on the track that this one sets back over. */
function hasStoppedBehind(draft: Swa, { train, parts }: Doubt): boolean {
  if (!draft.followingStopped || !sameName(draft.followingStopped.train, train.number)) return false;
  const isInside = parts.some((part) => part.basis === "reported" && liesOn(part, draft.holds));
  return !isInside && parts.every(({ step }) => step?.heading !== directionOf(draft));
}

/** Whether some track is all within the sections that a work area touches, and the stations at their ends. */
export const isAtWorkArea = (track: readonly Stretch[], area: Authority, { network }: Situation): boolean =>
  outside(track, sectionsOf(network, area.holds)).length === 0;

/** Manual 9.4: within a work area, the Rail Protection Officer directs its vehicles. */
function isInWorkArea(draft: Swa, { train, parts }: Doubt, situation: Situation): boolean {
  const area = workAreaOf(draft, situation.state);
  const reported = parts.filter(({ basis }) => basis === "reported");
  return area?.kind === "permit" && isAmong(area.vehicles, train.number) && isAtWorkArea(reported, area, situation);
}

/** Whether a train holds an SWA with which this one may share. A relief's share says nothing of where that train is. */
export const sharesByItsSwa = (draft: Authority, { train }: Doubt): boolean =>
  train.journey.authorities.some(
    (one) => one.kind === "swa" && isInEffect(one) && mayShare(draft, one) && !sharesUnder("9.3", draft, one),
  );

const isProvidedFor: Exemption<Swa> = (draft, doubt, situation) =>
  [isAhead, isDisabledThere, hasStoppedBehind, isInWorkArea].some((clause) => clause(draft, doubt, situation));

export const trainsProvidedFor = (draft: Swa, situation: Situation): string[] => [
  ...new Set([
    ...trainsOn(sectionsOf(situation.network, draft.holds), draft, situation)
      .filter((doubt) => isProvidedFor(draft, doubt, situation))
      .map(({ train }) => train.number),
    ...[draft.disabled, draft.followingStopped].flatMap((other) => other?.train ?? []),
  ]),
];

export const sectionIsClear = noTrainInSections<Swa>(
  { reported: "7.2", onward: "7.2" },
  (draft, doubt, situation) => isProvidedFor(draft, doubt, situation) || sharesByItsSwa(draft, doubt),
);

/** Manual 9.3: the relief is sent to where the disabled train stands, and neither through it nor short of it. */
export const reliefGoesToItsTrain: Rule<Swa> = (draft, situation) => {
  const { disabled, from, to } = draft;
  const train = disabled && addresseeOf({ addressee: { name: disabled.train, train: true } }, situation);
  const seen = train?.verified?.seen;
  if (!train || !seen || !isStanding(seen) || isAt(seen, to)) return;
  // One that sets back with the disabled train may start from it.
  if (draft.situation === "relief-set-back" && isAt(seen, from)) return;
  return refuse(
    "9.3",
    "not-where-recorded",
    `${sightingWords(train.number, seen, situation.network)}, and is not recorded at ${to.name}.`,
    {
      field: "to",
      conflicts: [train.id],
      remedy: `Send the relief to where ${train.number} is, or record where it has stopped.`,
      question: isItAt(train, to, situation),
    },
  );
};

/** The mains on which the record has a train at a point that it cannot be crossed over at: out on the line, or gone by. */
function mainsAt({ verified, reach }: Presence, point: Limit): Track[] {
  if (!verified || (point.place && (isStanding(verified.seen) || !samePoint(verified.seen, point)))) return [];
  const isLikely = (part: Reach) => part.basis === "reported" && (isSpot(part) || !part.unlikely);
  const here = reach.filter((part) => isLikely(part) && isMain(part.track) && contains(part, point));
  return point.marker?.place ? [] : here.map(({ track }) => track);
}

function notOnItsMain(train: Presence | undefined, point: Limit, { track, form }: Swa, situation: Situation) {
  const mains = train ? mainsAt(train, point) : [];
  if (!train?.verified || mains.length === 0 || [track, ...mains].includes("main") || mains.includes(track)) return;
  const heard = sightingWords(train.number, train.verified.seen, situation.network);
  return refuse(
    SWA_SECTION[form],
    "not-where-recorded",
    `${heard}, and is not recorded on the ${TRACK_NAMES[track]}.`,
    {
      field: "track",
      conflicts: [train.id],
      remedy: `Name the main that ${train.number} is on, or record where it stands.`,
      question: isItAt(train, point, situation, point.place ? undefined : track),
    },
  );
}

/** Manual 9.2, 9.3: out on the line, an SWA is for the main that its train is on, and a relief's for the disabled train's. */
export const isOnTheRightMain: Rule<Swa> = (draft, situation) => {
  if (draft.home) return;
  const { disabled } = draft;
  const toRelieve = disabled && addresseeOf({ addressee: { name: disabled.train, train: true } }, situation);
  return (
    notOnItsMain(addresseeOf(draft, situation), draft.at, draft, situation) ??
    notOnItsMain(toRelieve, draft.to, draft, situation)
  );
};

/** Manual 7.3: the crew of a train in a switch-locked siding is told first, and not to obstruct the main. */
export const sidingsAreAdvised: Rule<Swa> = (draft, situation) => {
  const told = draft.advised?.map(({ train }) => train);
  const untold = trainsInSidings(draft.holds, draft, situation).filter(({ number }) => !isAmong(told, number));
  if (untold.length > 0)
    return refuse(
      "7.3",
      "siding-not-advised",
      `${listText(untold.map(({ number }) => number))} is in a switch-locked siding in this section.`,
      {
        conflicts: untold.map(({ id }) => id),
        field: "advised",
        remedy: "Tell the crew of this movement, and not to obstruct the main. Then list the train as advised.",
      },
    );
};
