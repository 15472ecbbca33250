import { refuse } from "#shared/base/refusal.ts";
import {
  cancelledBy,
  directionOf,
  isAmong,
  type Mis50,
  sameAddressee,
  standingOfKind,
} from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { addresseeOf } from "#shared/model/presence/presence.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached, reverse } from "#shared/network/geography.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Heading } from "#shared/network/track.ts";
import type { Rule } from "../rules/kind.ts";
import { askTrain } from "../rules/question.ts";
import { crossingWith, fixesOf, hasGoneBeyond } from "./crossings.ts";
import { isInside } from "./rules.ts";

// Manual 6.2.2: the instruction that takes a train on from a crossing, over suspended signalling.

interface Opposing {
  train: string;
  heading: Heading;
}

/** The trains that it crosses where it starts: by this form, by theirs, or by the one that brought it there. */
function crossedAtStart(draft: Mis50, situation: Situation): Opposing[] {
  const { state } = situation;
  const { from } = draft;
  const old = cancelledBy(draft, state);
  const hasLeft = !samePoint(draft.at, from) || (old?.kind === "instruction" && hasGoneBeyond(old, from, situation));
  if (!isInside(draft.suspended, from) || hasLeft) return [];
  const shownBy = ({ crossings }: Mis50) =>
    crossings
      .filter(({ at }) => samePoint(at, from))
      .map(({ train }) => ({ train, heading: reverse(directionOf(draft)) }));
  const isStillThere = ({ train }: Opposing) => {
    const last = fixesOf(train, situation).at(-1);
    return !!last && last.ending !== "gone" && isStanding(last.seen) && samePoint(last.seen, from);
  };
  const inward = Object.values(state.authorities).findLast(
    (one) => sameAddressee(one, draft) && one.issued && samePoint(one.to, from),
  );
  const theirs = standingOfKind(state, "instruction").flatMap((other) => {
    const crossing = crossingWith(other, draft);
    const isHere = crossing && samePoint(crossing.at, from) && !hasGoneBeyond(other, from, situation);
    return isHere ? { train: other.addressee.name, heading: directionOf(other) } : [];
  });
  return [
    ...shownBy(draft),
    ...theirs,
    ...(inward?.kind === "instruction" ? shownBy(inward).filter(isStillThere) : []),
  ];
}

export const repeatsItsCrossing: Rule<Mis50> = (draft, situation) => {
  const { from, crossings } = draft;
  const shown = crossings.map(({ train }) => train);
  const omitted = crossedAtStart(draft, situation).find(({ train }) => !isAmong(shown, train));
  if (omitted)
    return refuse(
      "6.2.2",
      "crossing-not-shown",
      `Signalling is suspended, and it does not repeat the crossing with ${omitted.train} at ${from.name}.`,
      { field: "crossings", remedy: `Show that it crosses ${omitted.train} at ${from.name}.` },
    );
};

export const opposingHasArrived: Rule<Mis50> = (draft, situation) => {
  const { from } = draft;
  const awaited = crossedAtStart(draft, situation).find(({ train, heading }) => {
    const seen = fixesOf(train, situation).at(-1)?.seen;
    return !(seen?.line === from.line && hasReached(seen, from, heading));
  });
  if (!awaited) return;
  const train = addresseeOf({ addressee: { name: awaited.train, train: true } }, situation);
  return refuse(
    "6.2.2",
    "opposing-not-arrived",
    `Signalling is suspended, and ${awaited.train} is not recorded as having arrived at ${from.name}.`,
    {
      conflicts: train && [train.id],
      remedy: `Issue it once ${awaited.train} has arrived, and its time is recorded.`,
      question: train && askTrain(train, `Has # arrived at ${from.name}`, from, { event: "arrived" }, situation),
    },
  );
};
