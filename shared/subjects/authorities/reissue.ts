import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import { type Authority, standingOfKind, type Warrant } from "#shared/model/authority.ts";
import type { Road } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import { lastSighting } from "#shared/model/presence/held.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached } from "#shared/network/geography.ts";
import { samePoint } from "#shared/network/steps.ts";
import { headingOf, isSpot } from "#shared/network/track.ts";
import type { Permit } from "./permit/start.ts";
import { headingThrough } from "./permit/start.ts";
import { awaitsCommencing } from "./rules/later-start.ts";
import { waitsFor } from "./warrant/conditional.ts";

// The terms from which a reissue starts, where they are not simply fields of the old authority.

/** Manual 12.2: of clauses 3 and 4, the one that starts at the warrant's first limit, and then the other. */
export function partsOfWarrant({ from, to, proceed, workBetween }: Warrant) {
  const worksFirst = !proceed || (!!workBetween && workBetween.from.metres === from.metres);
  const [first = { from, to }, second] = worksFirst ? [workBetween, proceed] : [proceed, workBetween];
  return { worksFirst, first, second };
}

/** The loop or siding from which a warrant starts, if it does not start on the main. */
export function startsOffTheMain({ holds, from }: Warrant): Road | undefined {
  const track = holds.find((held) => isSpot(held) && held.from === from.metres)?.track;
  return track === "loop" || track === "siding" ? track : undefined;
}

/** Manual 12.9.11: a call that has been made is not asked for again. */
export const callsStillDue = ({ callAt, calls, from, to }: Warrant) =>
  callAt.filter((due) => !calls.some((call) => hasReached(call, due, headingOf(from, to))));

/** Manual 5.3.1: a Mis.60's start, unless its hours have begun and so has the work. */
export function startStillToCome(permit: Permit, now: Instant): Instant | undefined {
  const { startsAt, commenced } = permit;
  return awaitsCommencing(permit) || (!commenced && (startsAt ?? 0) > now) ? startsAt : undefined;
}

/** The signals and points that are blocked for an authority now, if they have been named. */
export const blockedBetween = (authority: Authority): string | undefined =>
  authority.substitutions?.at(-1)?.between ?? ("blocking" in authority ? authority.blocking?.between : undefined);

/** Manual 12.9.8: a warrant's "after", unless its addressee has set out or what it waited for has no warrant left. */
export function warrantStillAfter(warrant: Warrant, situation: Situation): Warrant["after"] {
  const { after } = warrant;
  const seen = lastSighting(warrant, situation);
  const hasSetOut = !!after && !!seen && !(isStanding(seen) && samePoint(seen, after.at));
  const isAwaited = standingOfKind(situation.state, "warrant").some((other) => waitsFor(warrant, other));
  // A gang that works behind a train goes on needing the clause, for as long as that train's warrant stands.
  return isAwaited && !(hasSetOut && warrant.addressee.train) ? after : undefined;
}

/** Manual 5.3.1: a Mis.60's "after", while that train has still to go by. */
export const permitStillAfter = ({ after }: Permit, situation: Situation): Permit["after"] =>
  after && !(attempt(() => headingThrough(after.of, after.at, situation)) instanceof Refusal) ? after : undefined;
