import type { Instant } from "#shared/base/units.ts";
import { type Authority, type AuthorityOf, directionOf, isForTrain, isUnderSignals } from "#shared/model/authority.ts";

type Permit = AuthorityOf<"permit">;

// Manual 5.3.1: what other authorities may take from a Mis.60 that is yet to start.

/** Whether its limits have still to be found clear and blocked. */
export const awaitsCommencing = ({ startsAt, commenced, after }: Permit): boolean =>
  startsAt !== undefined && commenced === undefined && !after;

/** Whether a train's Mis.50 may run through a permit's limits: work is yet to start, or is to start after that train. */
export function letsThrough(permit: Permit, other: Authority, now: Instant): boolean {
  if (!isUnderSignals(other)) return false;
  const { after, startsAt = 0 } = permit;
  if (after) return isForTrain(other, after.of) && directionOf(other) === after.heading;
  return awaitsCommencing(permit) && now < startsAt;
}
