import type { Instant } from "#shared/base/units.ts";
import { type Authority, type AuthorityOf, directionOf, isForTrain, isUnderSignals } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { lastSighting } from "#shared/model/presence/held.ts";
import { quickestMs } from "#shared/model/presence/running-time.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached } from "#shared/network/geography.ts";
import { stepsBetween } from "#shared/network/steps.ts";

type Permit = AuthorityOf<"permit">;

// Manual 5.3.1: what other authorities may take from a Mis.60 that is yet to start.

/** Whether its limits have still to be found clear and blocked. */
export const awaitsCommencing = ({ startsAt, commenced, after }: Permit): boolean =>
  startsAt !== undefined && commenced === undefined && !after;

/** The soonest that a Mis.50's train can be past a permit's limits, or at the end of its journey. */
function soonestThrough(permit: Permit, instruction: Authority, situation: Situation): Instant {
  const { network, now } = situation;
  const heading = directionOf(instruction);
  const exit = directionOf(permit) === heading ? permit.to : permit.from;
  const end = hasReached(exit, instruction.to, heading) ? instruction.to : exit;
  const seen = lastSighting(instruction, situation);
  const run = quickestMs({ network, rows: [] }, stepsBetween(network, seen ?? instruction.at, end));
  return Math.max(now, (seen && !isStanding(seen) ? seen.time : now) + run);
}

/** Whether a train's Mis.50 may run through a permit's limits: before work is to start, or as the train that it waits for. */
export function letsThrough(permit: Permit, other: Authority, situation: Situation): boolean {
  if (!isUnderSignals(other)) return false;
  const { after, startsAt = 0 } = permit;
  if (after) return isForTrain(other, after.of) && directionOf(other) === after.heading;
  return awaitsCommencing(permit) && soonestThrough(permit, other, situation) < startsAt;
}
