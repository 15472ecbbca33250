import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import { liesWithin, systemsOn, usualMain } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { MAINS, type Track } from "#shared/network/roads.ts";
import { isPlaceWith, type Step, samePoint, spanOfStep } from "#shared/network/steps.ts";
import { isMain, isSpot, mainsOn, sharedTrack, spot } from "#shared/network/track.ts";
import { type Authority, directionOf } from "../authority.ts";
import { hasLoop } from "./authority-sightings.ts";
import type { Journey } from "./journey.ts";
import { isStanding, minuteOf } from "./sighting.ts";

// Which way, and on which roads, a train's own authorities let it go.

/** Manual 12.1, L6.2 7.1: under warrants and on the Midland Line, no train moves without a written authority. */
export const needsAuthority = (network: Network, step: Step): boolean => isWorkedByAuthority(step, network);

const isWorkedByAuthority = memoize(
  (step: Step, network: Network) => !systemsOn(network, spanOfStep(step)).includes("automatic"),
);

/** Those that were in effect at any time between two others. */
export const inEffectDuring = (authorities: readonly Authority[], from: Instant, until: Instant): Authority[] =>
  authorities.filter(({ issued, ended }) => issued && minuteOf(issued.at) <= until && (ended?.at ?? from) >= from);

/** Manual 7.2: an SWA may end with its train still in the section, and on the main that it gave. */
const withMainsKept = memoize(({ authorities, sightings }: Journey): Authority[] =>
  authorities.map((one) => {
    const { issued, ended, from, to } = one;
    if (one.kind !== "swa" || !issued || !ended) return one;
    const since = sightings.filter(({ verified, time }) => verified && time >= minuteOf(issued.at));
    const hadSetOut = since.some((seen) => !isStanding(seen) && seen.time <= ended.at);
    if (!(ended.how === "cleared" ? one.callClearOf : ended.how === "withdrawn" && hadSetOut)) return one;
    const out = since.find((seen) => samePoint(seen, to) || !liesWithin(seen, from, to));
    return { ...one, ended: { ...ended, at: Math.max(ended.at, out?.time ?? Infinity) } };
  }),
);

/** The authorities that say which main a train was on between two times. */
export const givingMainsDuring = (journey: Journey, from: Instant, until: Instant): Authority[] =>
  inEffectDuring(withMainsKept(journey), from, until);

/** Whether an authority lets its train set out on a step. It may end before the step does. */
export function leadsOnto(authority: Authority, { from, heading }: Step): boolean {
  const ahead = { ...from, metres: from.metres + heading };
  if (!liesWithin(from, authority.from, authority.to) || !liesWithin(ahead, authority.from, authority.to)) return false;
  if (authority.movement === "proceeds") return directionOf(authority) === heading;
  // The proceed part of a warrant goes one way, whatever its other part allows.
  const part = authority.kind === "warrant" ? authority.proceed : undefined;
  const isInPart = part && liesWithin(from, part.from, part.to) && liesWithin(ahead, part.from, part.to);
  return !isInPart || directionOf(part) === heading;
}

/** The limit at which an authority stops a train that is going one way. */
export const limitAhead = (authority: Authority, { heading }: Step): Point =>
  directionOf(authority) === heading ? authority.to : authority.from;

/** The mains that a train may be using on a step, the likeliest first. `reported` is the last that it was said to be on. */
export function mainsOver(network: Network, step: Step, authorities: readonly Authority[], reported?: Track): Track[] {
  const mains = mainsOn(network, spanOfStep(step));
  if (mains === 1) return ["main"];
  const swa = authorities.findLast((one) => one.kind === "swa" && one.track !== "main" && leadsOnto(one, step));
  if (swa?.kind === "swa" && isMain(swa.track)) return [swa.track];
  // Only the centre main is signalled both ways. A train on another main that is not its own may be crossed back.
  const usual = usualMain(network, step.from.line, step.heading);
  const isThere = reported && reported !== "main" && (reported !== "centre-main" || mains === 3);
  return [...new Set([isThere ? reported : usual, usual, ...(mains === 3 ? (["centre-main"] as const) : [])])];
}

/** The road at a place on which a train's authorities berth it, or start it, or take it through. */
function roadsGiven(network: Network, point: Point, authorities: readonly Authority[]): Track[] {
  const berths = authorities.flatMap((one): Track | Track[] => {
    if (one.kind === "warrant") return one.enter && samePoint(one.to, point) ? one.enter : [];
    // A train that is given an instruction at a station may be there already, on either road.
    return one.kind === "instruction" && !samePoint(one.at, point) && !samePoint(one.from, point)
      ? one.crossings.flatMap(({ at, berth }) => (samePoint(at, point) && berth) || [])
      : [];
  });
  if (berths.length > 0 || !authorities.some(({ kind }) => kind === "warrant")) return berths;
  const here = (["main", "loop", "siding"] as const).map((road) => spot(network, point, road));
  return authorities.flatMap((one) =>
    one.kind === "warrant" ? sharedTrack(here, one.holds).flatMap((held) => (isSpot(held) ? held.track : [])) : [],
  );
}

/** Whether a warrant brings its train only as far as the outside of a station (manual 12.3, clause 5). */
export const stopsOutside = (network: Network, point: Point, authorities: readonly Authority[]): boolean =>
  !!point.place &&
  authorities.every(({ kind }) => kind === "warrant") &&
  roadsGiven(network, point, authorities).length === 0;

/** Every road that a train may be on at a point where none was given, the likeliest first. */
export function roadsAt(
  network: Network,
  point: Point,
  authorities: readonly Authority[],
  mains: Track[] = [],
): Track[] {
  const given = roadsGiven(network, point, authorities);
  if (given.length > 0) return [...new Set(given)];
  const count = mainsOn(network, spotSpan(point));
  const own: Track[] = count === 1 ? ["main"] : mains.length > 0 ? mains : MAINS.slice(0, count);
  const siding = isPlaceWith(network, point, ({ kind, yard }) => kind === "siding" || yard);
  return [...own, ...(hasLoop(network, point) ? (["loop"] as const) : []), ...(siding ? (["siding"] as const) : [])];
}
