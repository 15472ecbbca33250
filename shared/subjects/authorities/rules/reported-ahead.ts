import { type Authority, directionOf, sameName, type Warrant } from "#shared/model/authority.ts";
import type { StateOnNetwork } from "#shared/model/presence/held.ts";
import { lastSighting, sightingsSinceIssue } from "#shared/model/presence/held.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached } from "#shared/network/geography.ts";

// The reports of a movement on which another is let in behind it.

/** Manual 12.9.9: whether a gang's clause 8 says more of the movement ahead than its times and calls do. */
export function isClause8Unbacked(gang: Warrant, ahead: Warrant, scene: StateOnNetwork): boolean {
  const { after, at, verifiedClearOf, addressee, home, departure } = gang;
  // The times are on the gang's own diagram, and a special bulletin may have excused them (manual 12.9.1).
  if (!after || !verifiedClearOf || addressee.train || home || departure?.rule === "12.9.9") return false;
  if (!ahead.issued || !sameName(after.of, ahead.addressee.name)) return false;
  const berthsThere = verifiedClearOf.metres !== at.metres || after.event === "arrival";
  return !sightingsSinceIssue(ahead, scene).some(
    (seen) =>
      seen.line === at.line &&
      hasReached(seen, verifiedClearOf, directionOf(ahead)) &&
      (berthsThere || seen.event !== "arrived" || seen.metres !== at.metres),
  );
}

/**
 * Manual 7.2: the first train has called clear of an intermediate signal, which then keeps a following one from it.
 * That holds if it stops further on, and not if it comes back.
 */
export function isClearOfIntermediate(first: Authority, scene: StateOnNetwork): boolean {
  const { from } = first;
  const heading = directionOf(first);
  const last = lastSighting(first, scene);
  return sightingsSinceIssue(first, scene).some(
    (seen) =>
      !isStanding(seen) &&
      seen.line === from.line &&
      !hasReached(from, seen, heading) &&
      (!last || last.time < seen.time || hasReached(last, seen, heading)),
  );
}
