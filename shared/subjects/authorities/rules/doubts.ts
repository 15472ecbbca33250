import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import { isForTrain, isInEffect } from "#shared/model/authority.ts";
import type { Terms } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import { isWaysideSiding } from "#shared/model/presence/grow.ts";
import type { Journey } from "#shared/model/presence/journey.ts";
import { leadsOnto, needsAuthority } from "#shared/model/presence/permitted.ts";
import type { Presence } from "#shared/model/presence/presence.ts";
import { addresseeId, partsOver, presencesOn } from "#shared/model/presence/presence.ts";
import type { Reach } from "#shared/model/presence/reach.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { hasReached, placeOf, placesAhead, sameOn } from "#shared/network/geography.ts";
import { contains } from "#shared/network/lookup.ts";
import type { Network, Place, Point } from "#shared/network/network.ts";
import { type Step, samePoint } from "#shared/network/steps.ts";
import type { Heading, Stretch } from "#shared/network/track.ts";
import { between, isMain, liesOn } from "#shared/network/track.ts";
import { blockedSince } from "./blocked.ts";
import { POSITION_LASTS_MS } from "./confirmed-again.ts";

// Which trains may be in the way of an authority.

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
function judgedAt(draft: Authority, situation: Situation): Instant {
  const since = blockedSince(draft, situation);
  return since !== undefined && situation.now - since <= POSITION_LASTS_MS ? since : situation.now;
}

const lacksAuthority = ({ network, authorities }: Journey, step: Step) =>
  needsAuthority(network, step) && !authorities.some((one) => isInEffect(one) && leadsOnto(one, step));

/** Nothing will stop a train that is moving without the authority that it needs, so all that lies ahead of it counts. */
const isRunningAway = memoize(
  ({ latest, reach, journey }: Presence): boolean =>
    !!latest &&
    !isStanding(latest.seen) &&
    reach.some(
      ({ basis, step, unlikely }) =>
        basis === "reported" &&
        !unlikely &&
        !!step &&
        samePoint(step.from, latest.seen) &&
        lacksAuthority(journey, step),
    ),
);

/** Most booked trains are yet to start, and each rule asks. */
const startedBy = memoize((trains: Presence[], at: Instant) =>
  trains.filter(({ latest, from }) => latest || from <= at),
);

/** Every other train that may be on some track. */
export function trainsOn(track: readonly Stretch[], draft: Authority, situation: Situation): Doubt[] {
  const at = judgedAt(draft, situation);
  const own = addresseeId(draft, situation);
  const doubts: Doubt[] = [];
  for (const train of startedBy(presencesOn(situation), at)) {
    const parts = isRunningAway(train)
      ? partsOver(train, track).filter((part) => !part.unlikely || part.earliest <= at)
      : partsOver(train, track, at);
    if (parts.length > 0 && train.id !== own) doubts.push({ train, parts });
  }
  return doubts;
}

export const isReported = ({ parts }: Doubt): boolean => parts.some(({ basis }) => basis === "reported");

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
  const seen = verified && sameOn(journey.network, from.line, verified.seen);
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
  return startedBy(presencesOn(situation), situation.now).filter(({ number, verified }) => {
    const seen = verified?.seen;
    const isInSiding = seen && isStanding(seen) && verified.roads[0] === "siding" && isWaysideSiding(network, seen);
    return isInSiding && !isForTrain(draft, number) && sections.some((section) => contains(section, seen));
  });
}
