import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import type { RefusalExtras } from "#shared/base/refusal.ts";
import { type Refusal, refuse } from "#shared/base/refusal.ts";
import { timeText } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { shortListText } from "#shared/base/words.ts";
import type { Authority } from "#shared/model/authority.ts";
import { isAmong, isForTrain, isInEffect, mayShare } from "#shared/model/authority.ts";
import type { Terms } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import { isWaysideSiding } from "#shared/model/presence/grow.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { needsAuthority } from "#shared/model/presence/permitted.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { addresseeId, partsOver, presencesOn } from "#shared/model/presence/presence.ts";
import { lastHeard, sightingWords } from "#shared/model/presence/presence-words.ts";
import type { Reach } from "#shared/model/presence/reach.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached, placeOf, placesAhead, sameOn, systemsOn } from "#shared/network/geography.ts";
import { contains } from "#shared/network/lookup.ts";
import type { Network, Place, Point } from "#shared/network/network.ts";
import type { Heading, Stretch } from "#shared/network/track.ts";
import { between, entersAreas, isMain, liesOn, meet, sharedTrack, trackText } from "#shared/network/track.ts";
import { desksText } from "./desks.ts";
import type { Rule } from "./kind.ts";
import { questionAbout } from "./question.ts";
import { listOf, trainNumberText } from "./requests.ts";

/** Manual 2.1, 14.2.5: a train's position is good for this long. */
export const POSITION_LASTS_MS = 15 * MINUTE_MS;

/** A train, and the parts of its presence that are in the way. */
export interface Doubt {
  train: Presence;
  parts: Reach[];
}

/** Whether a clause provides for a train where it may be. It is asked again each time that the draft is judged. */
export type Exemption<Draft> = (draft: Draft, doubt: Doubt, situation: Situation) => boolean;

/** Whether a point is the end of a section. Nothing holds a train at a switch-locked siding. */
const boundsSection = (place: Place) => !place.switchLock;

/** Some track, out to the place on either side: signals cannot keep a train out of part of a section. */
export function sectionsOf(network: Network, track: readonly Stretch[]): Stretch[] {
  return track.flatMap((held) => {
    const place = held.place && placeOf(network, { line: held.line, metres: held.from });
    if (place && (boundsSection(place) || !isMain(held.track))) return held;
    const outer = (metres: number, heading: Heading) => ({
      line: held.line,
      metres:
        placesAhead(network, { line: held.line, metres: metres - heading }, heading).find(boundsSection)?.metres ??
        metres,
    });
    return [held, ...between(network, outer(held.from, -1), outer(held.to, 1), held.track)];
  });
}

/** Once blocking is on, no train comes any nearer, so the time that the read-out takes does not count. */
function judgedAt(draft: Authority, now: Instant): Instant {
  const isBlocked = "blocking" in draft && !!draft.blocking;
  return isBlocked && now - draft.prepared.at <= POSITION_LASTS_MS ? draft.prepared.at : now;
}

/** The trains that have just been verified short of an authority, or told of it, some time after it was prepared. */
export const confirmedAgain = {
  verified: listOf(trainNumberText).optional(),
  advised: listOf(trainNumberText).optional(),
};
export type ConfirmedAgain = { verified?: string[]; advised?: string[] };

export function withAdvised<Draft extends Authority>(draft: Draft, { advised }: ConfirmedAgain, at: Instant): Draft {
  if (!advised || (draft.kind !== "permit" && draft.kind !== "swa")) return draft;
  return { ...draft, advised: [...(draft.advised ?? []), ...advised.map((train) => ({ train, at }))] };
}

/** An authority to be judged again. What was verified for it lapses with time, or when that train is heard of anew. */
export function withFreshVerification<Draft extends Authority>(
  draft: Draft,
  situation: Situation,
  again: ConfirmedAgain,
): Draft {
  const { at } = draft.prepared;
  const moved = presencesOn(situation).flatMap(({ number, latest }) => (latest && latest.seen.time > at ? number : []));
  const standing =
    situation.now - at > POSITION_LASTS_MS ? [] : (draft.verified ?? []).filter((one) => !isAmong(moved, one));
  return { ...withAdvised(draft, again, situation.now), verified: [...standing, ...(again.verified ?? [])] };
}

/** Every other train that may be on some track. */
export function trainsOn(track: readonly Stretch[], draft: Authority, situation: Situation): Doubt[] {
  const at = judgedAt(draft, situation.now);
  const own = addresseeId(draft, situation);
  return presencesOn(situation).flatMap((train) => {
    const parts = partsOver(train, track, at);
    return parts.length > 0 && train.id !== own ? { train, parts } : [];
  });
}

export const isReported = ({ parts }: Doubt): boolean => parts.some(({ basis }) => basis === "reported");

/** The last to have gone in comes first, since verifying that one clear settles those ahead of it. */
const lastInFirst = (doubts: Doubt[]) =>
  doubts.toSorted((a, b) => (b.parts[0]?.earliest ?? 0) - (a.parts[0]?.earliest ?? 0));

/** Whom to call, if the track in doubt is all on other diagrams. */
function deskToAsk({ parts }: Doubt, situation: Situation): string {
  const { network, diagram } = situation;
  const areas = network.areas.filter((area) => entersAreas(network, [area], parts.slice(-1)));
  return areas.length === 0 || areas.some((area) => area.diagram === diagram)
    ? ""
    : ` It is recorded by ${desksText(areas, situation)}.`;
}

/** What a refusal adds to show a doubt on the sheet, and to have it settled in place. */
export const doubtExtras = ({ train, parts }: Doubt, situation: Situation): RefusalExtras => ({
  conflicts: [train.id],
  doubt: parts.map(({ line, from, to, track }) => ({ line, from, to, track })),
  question: questionAbout(train, parts, situation),
});

function notClear(rule: string, doubt: Doubt, track: readonly Stretch[], situation: Situation): Refusal {
  const { train, parts } = doubt;
  const where = trackText(
    situation.network,
    sharedTrack(
      parts.filter(({ basis }) => basis === "reported"),
      track,
    ),
  );
  // A feed may have it further on, and that frees nothing.
  const fix = parts.some(({ earliest }) => earliest < (train.latest?.earliest ?? 0)) ? train.verified : undefined;
  const heard = fix ? sightingWords(train.number, fix.seen, situation.network) : lastHeard(train, situation);
  const remedy =
    train.verified?.ending === "on-track"
      ? `Its run ended there. Record that ${train.number} has gone, or which road it is on.`
      : `Verify with the Operator, or on the panel, that ${train.number} is clear, and record its time.`;
  return refuse(rule, "train-not-clear", `${heard}, and is not verified clear of ${where}.`, {
    ...doubtExtras(doubt, situation),
    remedy: remedy + deskToAsk(doubt, situation),
  });
}

function notVerified(rule: string, [doubt, ...others]: [Doubt, ...Doubt[]], situation: Situation): Refusal {
  const { train, parts } = doubt;
  const since = timeText(Math.min(...parts.map(({ earliest }) => earliest)), situation.now, situation.network.timeZone);
  const more =
    others.length > 0
      ? ` So could ${shortListText(
          others.map((other) => other.train.number),
          4,
        )}.`
      : "";
  const detail = `${lastHeard(train, situation)}, and could have been in this section since ${since}.${more}`;
  const cancel = train.latest ? "" : " If it is not running, cancel it.";
  return refuse(rule, "train-not-verified", detail, {
    ...doubtExtras(doubt, situation),
    conflicts: [doubt, ...others].slice(0, AUTHORITY_LIMITS.listed).map((one) => one.train.id),
    field: "verified",
    remedy: `Record where ${train.number} is now, or list it as verified short of the limits.${cancel}`,
  });
}

/**
 * Manual 14.2.2, 14.2.3: no train may be in a section that the limits touch. One that a report puts there must be
 * recorded clear. One that has only had time to get there may be verified short instead. Neither plan nor GPS verifies.
 */
export const noTrainInSections =
  <Draft extends Authority>(clauses: { reported: string; onward: string }, isExempt?: Exemption<Draft>): Rule<Draft> =>
  (draft, situation) => {
    const sections = sectionsOf(situation.network, draft.holds);
    const doubts = lastInFirst(
      trainsOn(sections, draft, situation).filter((doubt) => !isExempt?.(draft, doubt, situation)),
    );
    const inside = doubts.find(isReported);
    if (inside) return notClear(clauses.reported, inside, sections, situation);
    const [first, ...others] = doubts.filter(({ train }) => !isAmong(draft.verified, train.number));
    if (first) return notVerified(clauses.onward, [first, ...others], situation);
  };

/**
 * Manual 12.3, clauses 6 and 7: the line is not occupied by a train that has no authority to be there. Where a train
 * has one, the rules for sharing have judged it.
 */
export const noTrainUnaccountedFor =
  (
    rule: string,
    trackOf: (draft: Authority, situation: Situation) => Stretch[] = ({ holds }) => holds,
  ): Rule<Authority> =>
  (draft, situation) => {
    const { network } = situation;
    const track = trackOf(draft, situation);
    for (const doubt of trainsOn(track, draft, situation)) {
      const { train } = doubt;
      if (draft.kind === "vehicles" && isAmong(draft.providesFor, train.number)) continue;
      const own = train.journey.authorities
        .filter(isInEffect)
        .flatMap(({ id }) => situation.state.authorities[id] ?? []);
      const judged = own.filter((one) => mayShare(draft, one)).flatMap((one) => heldNow(one, situation));
      // At a signalled station, the signals keep one train from another that is still to come. Elsewhere, a train that
      // nobody has reported holds no authority, and without one it cannot have come.
      const isKeptOut = (part: Reach) =>
        systemsOn(network, part).includes("automatic")
          ? !!draft.addressee.train || (!train.latest && !!part.step && needsAuthority(network, part.step))
          : !train.latest;
      const parts = doubt.parts.filter(
        (part) =>
          !meet(sharedTrack([part], track), judged) &&
          (part.basis === "reported" || !(isKeptOut(part) || isAmong(draft.verified, train.number))),
      );
      const [first] = parts;
      if (!first) continue;
      if (!isReported({ train, parts })) return notVerified(rule, [{ train, parts }], situation);
      const isCertain = (train.latest?.roads.length ?? 0) <= 1 && !first.unlikely;
      const where = trackText(network, sharedTrack(parts, track));
      return refuse(
        rule,
        "line-occupied",
        `${lastHeard(train, situation)}, which ${isCertain ? "puts" : "may put"} it on ${where}.`,
        {
          ...doubtExtras({ train, parts }, situation),
          remedy: `Find out where ${train.number} is, and record it.`,
        },
      );
    }
  };

/**
 * Whether a train has been verified at or past a point, and can only go on away from it for as long as an authority
 * lasts: neither its reports nor its booking bring it back over that track.
 */
export function isGoingAway(
  { train, parts }: Doubt,
  from: Point,
  heading: Heading,
  track: readonly Stretch[],
  until: Instant,
): boolean {
  const { verified, journey } = train;
  const seen =
    verified && (verified.seen.line === from.line ? verified.seen : sameOn(journey.network, from.line, verified.seen));
  if (!seen || verified.otherwise || verified.ending === "on-track" || !hasReached(seen, from, heading)) return false;
  const isAhead = (part: Reach) =>
    part.line !== from.line || hasReached({ metres: heading === 1 ? part.from : part.to }, from, heading);
  const goesThatWay = ({ step, basis }: Reach) =>
    step ? step.from.line !== from.line || step.heading === heading : basis === "reported";
  const later = train.reach.filter((part) => !part.unlikely && part.earliest <= until && liesOn(part, track));
  const isUnderWay = !!verified.cameBy || !isStanding(verified.seen) || verified.visits.length > 0;
  return isUnderWay && [...parts, ...later].every((part) => isAhead(part) && goesThatWay(part));
}

/** Manual 6.7, 7.3: the trains that are in switch-locked sidings within the sections of some track. */
export function trainsInSidings(track: readonly Stretch[], draft: Terms, situation: Situation): Presence[] {
  const { network } = situation;
  const sections = sectionsOf(network, track).filter((held) => isMain(held.track));
  return presencesOn(situation).filter(({ number, verified }) => {
    const seen = verified?.seen;
    const isInSiding = seen && isStanding(seen) && verified.roads[0] === "siding" && isWaysideSiding(network, seen);
    return isInSiding && !isForTrain(draft, number) && sections.some((section) => contains(section, seen));
  });
}
