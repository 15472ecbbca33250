import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import type { RefusalExtras } from "#shared/base/refusal.ts";
import { type Refusal, refuse } from "#shared/base/refusal.ts";
import { timeText } from "#shared/base/time/days.ts";
import { shortListText } from "#shared/base/words.ts";
import type { Authority } from "#shared/model/authority.ts";
import { isAmong, isInEffect, mayShare } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { lastHeard, sightingWords } from "#shared/model/presence/presence-words.ts";
import type { Reach } from "#shared/model/presence/reach.ts";
import { systemsOn } from "#shared/network/geography.ts";
import type { Stretch } from "#shared/network/track.ts";
import { entersAreas, meet, sharedTrack, trackText } from "#shared/network/track.ts";
import { desksText } from "./desks.ts";
import type { Doubt, Exemption } from "./doubts.ts";
import { isReported, sectionsOf, trainsOn } from "./doubts.ts";
import type { Rule } from "./kind.ts";
import { questionAbout } from "./question.ts";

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

export const trackInDoubt = (parts: readonly Reach[]): RefusalExtras["doubt"] =>
  parts.map(({ line, from, to, track }) => ({ line, from, to, track }));

/** What a refusal adds to show a doubt on the sheet, and to have it settled in place. */
export const doubtExtras = ({ train, parts }: Doubt, situation: Situation): RefusalExtras => ({
  conflicts: [train.id],
  doubt: trackInDoubt(parts),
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
      // At a signalled station, the signals keep one train from another that is still to come. One that nobody has reported
      // is taken to be waiting for its authority, but workers do not go on its path until it has been asked.
      const isKeptOut = (part: Reach) =>
        !!draft.addressee.train && (!train.latest || systemsOn(network, part).includes("automatic"));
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
