import { refuse } from "#shared/base/refusal.ts";
import {
  berthsOf,
  cancelledBy,
  directionOf,
  isAmong,
  isInEffect,
  type Mis50,
  sameAddressee,
  spanOf,
  standingOfKind,
} from "#shared/model/authority.ts";
import { shortTitle, titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { openConditions } from "#shared/model/condition.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { heldNow, lastSighting } from "#shared/model/presence/held.ts";
import { addresseeOf, mayBeOn } from "#shared/model/presence/presence.ts";
import { lastHeard } from "#shared/model/presence/presence-words.ts";
import { isCrossingStation, type Limit, liesWithin, placesAhead, systemsOn } from "#shared/network/geography.ts";
import { contains, lineOf, overlap, spotSpan } from "#shared/network/lookup.ts";
import type { Span } from "#shared/network/network.ts";
import { fouls } from "#shared/network/site.ts";
import { isPlaceWith, samePoint } from "#shared/network/steps.ts";
import { beyond, isSpot, liesOn, meet, outside, type Stretch, trackText } from "#shared/network/track.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { wasSaidToBeBeyond } from "../rules/addressee.ts";
import { isReported } from "../rules/doubts.ts";
import type { Rule } from "../rules/kind.ts";
import { noTrainInSections, noTrainUnaccountedFor, trackInDoubt } from "../rules/train-rules.ts";
import { crossingWith, hasGoneBeyond, isOutsideTheSystem, stopFor } from "./crossings.ts";

/** L6.2 8: the parts of a journey on which signalling is suspended. */
export const suspendedOn = (state: DiagramState, journey: Span): Span[] =>
  openConditions(state).flatMap(({ kind, site }) =>
    kind === "signalling-suspended" && site && fouls(journey, site.span) ? (overlap(journey, site.span) ?? []) : [],
  );

export const asTrack = (spans: Span[]): Stretch[] => spans.map((span) => ({ ...span, track: "main" }));

const unendorsed = (instruction: Mis50, state: DiagramState): Stretch[] =>
  asTrack(suspendedOn(state, spanOf(instruction))).filter(
    (part) => !instruction.suspended.some(({ from, to }) => from <= part.from && part.to <= to),
  );

export const isInside = (spans: Span[], { metres }: Limit) =>
  spans.some(({ from, to }) => from <= metres && metres <= to);

/** L6.2 7: operating instructions belong to the Midland Line system, and run between named places. */
export const onTheMidlandLine: Rule<Mis50> = (draft, { network }) => {
  if (!systemsOn(network, spanOf(draft)).includes("midland"))
    return refuse("L6.2 7.1", "not-midland", "A Mis.50 is for the Midland Line Automatic Signalling area only.");
  if (!draft.to.place)
    return refuse("L6.2 7.2", "to-meterage", "A Mis.50 ends at a station or siding.", { field: "to" });
};

/** L6.2 7.2: each crossing is with another train, once, at a crossing station on the journey. */
export const crossingsAreOnTheWay: Rule<Mis50> = (draft, { network }) => {
  const about = { field: "crossings" };
  for (const crossing of draft.crossings) {
    const { at, train } = crossing;
    if (!liesWithin(at, draft.from, draft.to) || !at.place || !isCrossingStation(network, at))
      return refuse(
        "L6.2 7.2",
        "not-a-crossing-station",
        `${at.name} is not a crossing station on this journey.`,
        about,
      );
    if (train === draft.addressee.name || draft.crossings.find((one) => one.train === train) !== crossing)
      return refuse(
        "L6.2 7.2",
        "crossed-twice",
        `${draft.addressee.name} can cross ${train} ${train === draft.addressee.name ? "nowhere" : "only once"}.`,
        about,
      );
  }
};

/** L6.2 7.1: one instruction in effect at a time. A second cancels the first, or starts where it ends and waits for it. */
export const oneAtATime: Rule<Mis50> = (draft, { state }) => {
  // A reissue to the same station leaves the one that waits there as it is.
  const waitsBeyond = (other: Mis50) =>
    !!other.follows &&
    !!draft.cancels &&
    other.from.metres === draft.to.metres &&
    directionOf(other) === directionOf(draft);
  const held = standingOfKind(state, "instruction").find(
    (other) =>
      sameAddressee(draft, other) && other.id !== draft.cancels && other.id !== draft.follows && !waitsBeyond(other),
  );
  if (held)
    return refuse(
      "L6.2 7.1",
      "one-at-a-time",
      `${draft.addressee.name} already has ${shortTitle(held)}, to ${held.to.name}.`,
      {
        conflicts: [held.id],
        remedy: `Cancel it with this one, or start this one from ${held.to.name}.`,
      },
    );
};

/** L6.2 8c: where signalling is suspended, an instruction goes as far as the crossing station and no further. */
export const endsAtASuspendedCrossing: Rule<Mis50> = ({ crossings, suspended, from, to }) => {
  const passed = crossings.find(
    ({ at }) => isInside(suspended, at) && at.metres !== to.metres && at.metres !== from.metres,
  );
  if (passed)
    return refuse(
      "L6.2 8",
      "past-suspended-crossing",
      `Signalling is suspended at ${passed.at.name}, where it crosses ${passed.train}.`,
      {
        field: "to",
        remedy: `End this instruction at ${passed.at.name}, and issue the next one there.`,
      },
    );
};

const sectionsAreClear = noTrainInSections<Mis50>(
  { reported: "L6.2 8", onward: "L6.2 8" },
  // Where another train may yet come is for the rules of sharing, which know of its crossings.
  (_, doubt) => !isReported(doubt) && (!doubt.train.latest || doubt.train.journey.authorities.some(isInEffect)),
);

/** Manual 6.2.3, 6.3: without signals, or working either way, it is the authority to move, so the line must be clear. */
export const lineIsClear: Rule<Mis50> = (draft, situation) => {
  // Outside the system the signals still work, and the train to be crossed may be waiting in the loop.
  const crossings = draft.crossings.filter(({ offForm }) => !offForm);
  const berths = berthsOf({ ...draft, crossings }).filter(({ line, from }) =>
    draft.suspended.some((part) => contains(part, { line, metres: from })),
  );
  const track = draft.movement === "works" ? draft.holds : [...asTrack(draft.suspended), ...berths];
  return sectionsAreClear({ ...draft, holds: track }, situation);
};

/** L6.2 7.1: a train that is out on the line with no instruction has no crossings arranged. Stations are for crossing. */
export const noTrainAdrift = noTrainUnaccountedFor("L6.2 7.1", (draft, situation) => {
  const { network } = situation;
  const stations = lineOf(network, draft.from.line).places.filter(({ loop }) => loop);
  const track = outside(
    draft.holds,
    stations.map(({ metres }) => spotSpan({ line: draft.from.line, metres })),
  );
  return track.filter((held) => !isSpot(held) && systemsOn(network, held).includes("midland"));
});

/** Manual 6.7: a shunt to or from a switch-locked siding is kept apart by the signals of that one block section. */
export function isKeptApartAtSiding(one: Mis50, contested: readonly Stretch[], situation: Situation): boolean {
  const { network } = situation;
  const seen = addresseeOf(one, situation)?.verified?.seen;
  return [one.to, ...(seen?.locked ? [seen] : [])].some((end) => {
    if (!isPlaceWith(network, end, ({ switchLock }) => switchLock)) return false;
    const [low, high] = ([-1, 1] as const).map(
      (way) => placesAhead(network, end, way).find(({ loop }) => loop)?.metres ?? way * Infinity,
    );
    return contested.every(({ from, to }) => (low ?? 0) <= from && to <= (high ?? 0));
  });
}

export const suspensionIsEndorsed: Rule<Mis50> = (draft, { state }) => {
  if (unendorsed(draft, state).length > 0)
    return refuse("L6.2 8", "newly-suspended", "Signalling has been suspended on its journey since it was prepared.", {
      remedy: "Withdraw it and prepare another.",
    });
};

/** Manual 6.2, taken strictly: every instruction over suspended signalling is checked by a second person. */
export const needsCountersignature = ({ suspended, countersigned }: Mis50): boolean =>
  suspended.length > 0 && !countersigned;

export const isCountersigned: Rule<Mis50> = (draft) => {
  if (needsCountersignature(draft))
    return refuse(
      "6.2",
      "not-countersigned",
      "Signalling is suspended, and a second person has not countersigned it.",
      {
        remedy: "Ask another controller to check it and countersign on their own screen.",
      },
    );
};

function isAtItsEnd(instruction: Mis50, situation: Situation): boolean {
  const seen = lastSighting(instruction, situation);
  return !!seen && samePoint(seen, instruction.to);
}

/** Manual 6.1, L6.2 7.3: two trains that are to meet at a station both have it on their forms, on different roads. */
export const crossingsAgree: Rule<Mis50> = (draft, situation) => {
  for (const other of standingOfKind(situation.state, "instruction")) {
    if (sameAddressee(draft, other) || other.from.line !== draft.from.line || directionOf(draft) === directionOf(other))
      continue;
    const meeting = stopFor(other, draft, situation);
    const own = crossingWith(draft, other);
    const theirs = crossingWith(other, draft);
    if ((own?.at ?? draft.to).metres !== meeting.metres || isOutsideTheSystem(situation.network, meeting)) continue;
    const about = { conflicts: [other.id], field: "crossings" };
    if (!own)
      return refuse(
        "6.1",
        "crossing-not-shown",
        `It meets ${other.addressee.name} at ${meeting.name}, and does not show the crossing.`,
        about,
      );
    const isShown = theirs?.at.metres === own.at.metres;
    // With no signals to turn it aside, a train that is yet to end its journey there runs in on the main.
    const takesMain = isInside(draft.suspended, meeting) && !isAtItsEnd(other, situation);
    if (own.berth && own.berth === (isShown ? theirs.berth : takesMain && "main"))
      return refuse(
        "L6.2 7.3",
        "same-road",
        `${other.addressee.name} is to berth on the ${own.berth} at ${meeting.name}, under ${shortTitle(other)}.`,
        { ...about, remedy: `Berth it on the other road, or first reissue ${other.addressee.name}'s instruction.` },
      );
  }
};

/** Manual 12.9.10: a train that may work either way is asked where it is before any of its limits are taken back. */
export const isAskedWhereItWorks: Rule<Mis50> = (draft, situation) => {
  const old = cancelledBy(draft, situation.state);
  const givenUp = old?.movement === "works" ? outside(old.holds, [spanOf(draft)]) : [];
  if (old && givenUp.length > 0 && !isAmong(draft.verified, draft.addressee.name))
    return refuse(
      "12.9.10",
      "may-have-passed",
      `${draft.addressee.name} may be on ${trackText(situation.network, givenUp)}.`,
      {
        conflicts: [old.id],
        field: "at",
        remedy: `Ask the Operator where ${draft.addressee.name} is now, and give that as its location.`,
      },
    );
};

/** L6.2 7.5, 7.6: a reissue stops the train nowhere that it has left, or may have left since it was last heard of. */
export const stopsAhead: Rule<Mis50> = (draft, situation) => {
  const old = cancelledBy(draft, situation.state);
  const train = addresseeOf(draft, situation);
  if (old?.kind !== "instruction" || old.movement === "works" || !train) return;
  const heading = directionOf(old);
  const wasAStop = (stop: Limit) => old.crossings.some(({ at }) => samePoint(at, stop)) || samePoint(old.to, stop);
  const stops = directionOf(draft) === heading ? [...draft.crossings.map(({ at }) => at), draft.to] : [draft.from];
  for (const stop of stops) {
    const past = beyond(old.holds, stop.metres, heading);
    const parts = mayBeOn(train, situation.now).filter((part) => part.step?.heading !== -heading && liesOn(part, past));
    const extras = { conflicts: [old.id], doubt: trackInDoubt(parts) };
    if (hasGoneBeyond(old, stop, situation) || wasSaidToBeBeyond(old, stop, situation) || isReported({ train, parts }))
      return refuse(
        "L6.2 7.6",
        "already-passed",
        `${train.number} has already been reported beyond ${stop.name}.`,
        extras,
      );
    if (parts.length > 0 && !wasAStop(stop) && !isAmong(draft.verified, train.number))
      return refuse(
        "L6.2 7.5",
        "may-have-passed",
        `${lastHeard(train, situation)}, and could by now be beyond ${stop.name}.`,
        {
          ...extras,
          field: "at",
          remedy: `Ask the Operator where ${train.number} is now, and give that as its location.`,
        },
      );
  }
};

/** L6.2 8: an instruction that was given under signals is no authority to move without them. */
export function suspensionsToEndorse(instruction: Mis50, outlook: Outlook): AttentionItem[] {
  const since = unendorsed(instruction, outlook.state);
  if (!instruction.issued || !meet(heldNow(instruction, outlook), since)) return [];
  return [
    {
      id: `suspended-since/${instruction.id}`,
      priority: 1,
      text: `${titleOf(instruction)} runs over ${trackText(outlook.network, since)}, where signalling is now suspended`,
      action: `Stop ${instruction.addressee.name} short of it, and reissue its operating instruction`,
      due: instruction.issued.at,
    },
  ];
}
