import { refuse } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { AuthorityOf } from "#shared/model/authority.ts";
import { cancelledBy, sameName } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { addresseeOf } from "#shared/model/presence/presence.ts";
import type { Limit } from "#shared/network/geography.ts";
import { liesWithin } from "#shared/network/geography.ts";
import { reaches, samePoint } from "#shared/network/steps.ts";
import type { Heading } from "#shared/network/track.ts";
import { liesOn } from "#shared/network/track.ts";
import type { Doubt } from "../rules/doubts.ts";
import type { Rule } from "../rules/kind.ts";
import { awaitsCommencing } from "../rules/later-start.ts";

export type Permit = AuthorityOf<"permit">;

// Manual 5.3.1: a Mis.60 whose hours begin later, or once a train has gone by.

/** From when trains must keep out. After a train, every other is kept out from the issue. */
export const keptClearFrom = ({ startsAt, commenced, after }: Permit): Instant | undefined =>
  after || startsAt === undefined ? undefined : Math.min(startsAt, commenced ?? Infinity);

/** The way in which the train of an "after" goes through a place. */
export function headingThrough(number: string, at: Limit, situation: Situation): Heading {
  const train = addresseeOf({ addressee: { name: number, train: true } }, situation);
  const steps = (train?.verified ? train.reach : []).flatMap(({ step, unlikely }) =>
    step && !unlikely && step.from.line === at.line && (reaches(step, at) || samePoint(step.from, at)) ? step : [],
  );
  const [heading, other] = new Set(steps.map((step) => step.heading));
  if (!heading || other)
    throw refuse(
      "5.3.1",
      "nothing-to-wait-for",
      `${number} is not recorded on its way through ${at.name}, in one direction only.`,
      {
        field: "after",
        remedy: `Record where ${number} is and which way it is going. If it has gone by, leave out the "after".`,
      },
    );
  return heading;
}

/** The Rail Protection Officer sees the train go by, from the end at which it enters or from beyond all the work. */
export const officerSeesItPass: Rule<Permit> = ({ after, at, from, to }) => {
  if (!after) return;
  if (!samePoint(after.at, at) || !liesWithin(at, from, to))
    return refuse(
      "5.3.1",
      "not-at-the-place",
      `The Rail Protection Officer must be at ${after.at.name}, within the limits, to see ${after.of} go by.`,
      { field: "after" },
    );
  const exit = (to.metres - from.metres) * after.heading > 0 ? to : from;
  if (after.event === "arrival" && at.metres !== exit.metres)
    return refuse(
      "5.3.1",
      "not-at-the-place",
      `${after.of} is not clear of the limits until it arrives at ${exit.name}.`,
      {
        field: "after",
        remedy: `Make it after the departure of ${after.of}, or after its arrival at ${exit.name}.`,
      },
    );
};

/** The train of an "after" is provided for while it goes through one way, and is not booked back within the hours. */
export function isAwaited({ after, holds, clearBy = Infinity }: Permit, { train, parts }: Doubt): boolean {
  if (!after || !sameName(after.of, train.number) || train.verified?.ending) return false;
  const later = train.reach.filter((part) => !part.unlikely && part.earliest <= clearBy && liesOn(part, holds));
  return [...parts, ...later].every(({ step }) => step?.heading === after.heading);
}

/** Workers who are on track under the permit that it cancels would be left with no protection until it started. */
export const reissueStartsAtOnce: Rule<Permit> = (draft, { state }) => {
  const old = cancelledBy(draft, state);
  if (
    old?.kind === "permit" &&
    !awaitsCommencing(old) &&
    (awaitsCommencing(draft) || (draft.after && draft.after.of !== old.after?.of))
  )
    return refuse(
      "5.3.1",
      "already-on-track",
      `${titleOf(old)} has started, so the permit that cancels it starts at once.`,
      {
        field: draft.after ? "after" : "startsAt",
        remedy: `To let trains through meanwhile, have ${old.addressee.name} report clear first.`,
      },
    );
};
