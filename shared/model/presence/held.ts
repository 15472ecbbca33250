import { memoize } from "#shared/base/memoize.ts";
import { hasReached, isCrossingStation, liesWithin, placeOf, placesAhead, reverse } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Stretch } from "#shared/network/track.ts";
import { beyond, isMain, liesOn, spot } from "#shared/network/track.ts";
import type { Authority, Life } from "../authority.ts";
import { cancelledBy, directionOf, isForTrain, sameAddressee } from "../authority.ts";
import type { DiagramState } from "../diagram-state.ts";
import type { Sighting } from "./sighting.ts";
import { callsOf, comesAfter, inOrder, isStanding, type Moment, minuteOf, timesOf } from "./sighting.ts";
import { trackStrayedOver } from "./strayed.ts";

// How much of its limits an authority still holds. That is the presence of a gang or a hi-rail.

/** Manual 12.9.15: places closer than this do not space two movements. */
const SPACING_METRES = 2000;

export interface StateOnNetwork {
  state: DiagramState;
  network: Network;
}

type Scene = Pick<StateOnNetwork, "state">;

/** A reissue that goes the same way carries on the journey of the authority that it cancelled. */
function firstIssue(authority: Authority, state: DiagramState): Life["issued"] {
  const old = cancelledBy(authority, state);
  const carriesOn = old?.issued && old.movement === "proceeds" && directionOf(old) === directionOf(authority);
  return carriesOn ? firstIssue(old, state) : authority.issued;
}

function isOrReplaces(authority: Authority, other: Authority, state: DiagramState): boolean {
  const old = cancelledBy(authority, state);
  return authority.id === other.id || (!!old && isOrReplaces(old, other, state));
}

const sightingsIn = memoize((authority: Authority, state: DiagramState): Sighting[] => {
  const before =
    authority.kind === "instruction" && authority.follows ? state.authorities[authority.follows] : undefined;
  const issued = authority.issued && firstIssue(authority, state);
  if (!issued || (before && !before.ended)) return [];
  const since = minuteOf(Math.max(issued.at, before?.ended?.at ?? 0));
  const times = Object.values(state.trains)
    .filter((train) => isForTrain(authority, train.number))
    .flatMap((train) => timesOf(train))
    .filter(({ verified, entry }) => verified && entry > issued.entry);
  // Two gangs may give one name, so only a train's calls count under its other authorities.
  const isItsOwn = (other: Authority) =>
    authority.addressee.train ? sameAddressee(other, authority) : isOrReplaces(authority, other, state);
  const calls = Object.values(state.authorities)
    .filter(isItsOwn)
    .flatMap((other) => callsOf(other).filter(({ time }) => other.id === authority.id || time > issued.at));
  const all = inOrder([...times, ...calls].filter(({ time }) => time >= since));
  // "Clear of" a place adds nothing once the addressee is known to be further on.
  const isOvertaken = (seen: Sighting, index: number) =>
    !!seen.atLeast &&
    authority.movement === "proceeds" &&
    all
      .slice(0, index)
      .some((earlier) => earlier.line === seen.line && !hasReached(seen, earlier, directionOf(authority)));
  return all.filter((seen, index) => !isOvertaken(seen, index));
});

/** Where the addressee has been verified since the authority took effect, oldest first: its calls and its train times. */
export const sightingsSinceIssue = (authority: Authority, { state }: Scene): Sighting[] =>
  sightingsIn(authority, state);

const FOR_EVER: Moment = { at: Infinity, entry: Infinity };

/** The last sighting that lies within the authority's limits, as a point on the authority's line. */
export function lastSighting(authority: Authority, scene: Scene, by = FOR_EVER): Sighting | undefined {
  const { from, to } = authority;
  const onItsLine = (seen: Sighting) => {
    const end = [from, to].find((limit) => samePoint(limit, seen));
    return end ? { ...seen, line: end.line, metres: end.metres } : seen;
  };
  return sightingsSinceIssue(authority, scene)
    .map(onItsLine)
    .findLast((seen) => !comesAfter(seen, by) && liesWithin(seen, from, to));
}

/** Whether a call leaves a gang where it was made. Its warrant takes it no further than a limit. */
export const staysThere = ({ movement, from, to }: Authority, call: Sighting): boolean =>
  isStanding(call) || samePoint(call, to) || (movement === "works" && samePoint(call, from));

/** The road that a gang has said it is on, at the place where its last call leaves it. */
export function calledRoad(warrant: Authority, scene: StateOnNetwork, by = FOR_EVER): Stretch | undefined {
  const last = lastSighting(warrant, scene, by);
  if (!last || !staysThere(warrant, last)) return undefined;
  const calls = sightingsSinceIssue(warrant, scene).filter((call) => !comesAfter(call, by));
  const here = calls.slice(calls.findLastIndex((call) => !samePoint(call, last)) + 1);
  const road = here.findLast(({ track }) => track)?.track;
  return road && spot(scene.network, last, road);
}

/**
 * Manual 12.9.15: a warrant frees track behind its movement up to a station that it has passed right through, or up to
 * the entrance of one where it is berthed on the main. Anywhere else, one clear section must stay behind it.
 */
function heldBehindWarrant(warrant: Authority, seen: Sighting, scene: StateOnNetwork): Stretch[] {
  const { network } = scene;
  const heading = directionOf(warrant);
  const atStart = seen.metres === warrant.from.metres;
  // Manual 12.9.17: a gang keeps the road at its limit until it reports clear. With none, it is still outside.
  const isGangAtLimit = !warrant.addressee.train && samePoint(seen, warrant.to);
  const isOutside = isGangAtLimit && warrant.kind === "warrant" && !warrant.enter && !isStanding(seen);
  if (isCrossingStation(network, seen) && !isOutside) {
    if (!isStanding(seen)) return beyond(warrant.holds, seen.metres, heading, isGangAtLimit);
    const isOnTheMain = ({ track }: Sighting) => {
      const berth = track ?? (warrant.kind === "warrant" && seen.metres === warrant.to.metres && warrant.enter);
      return !!berth && isMain(berth);
    };
    // What it freed by berthing on the main stays free when it shunts into the loop or a siding.
    const hasBerthed = sightingsSinceIssue(warrant, scene).some(
      (one) => isStanding(one) && samePoint(one, seen) && one.time <= seen.time && isOnTheMain(one),
    );
    if (hasBerthed && !atStart) {
      const main: Stretch[] = isOnTheMain(seen) ? [{ ...spotSpan(seen), track: "main" }] : [];
      return [...main, ...beyond(warrant.holds, seen.metres, heading, true)];
    }
  }
  const behind = placesAhead(network, seen, reverse(heading));
  // From a meterage, the section behind is the last whole one.
  const atPlace = !!placeOf(network, seen);
  const spaced = behind.find(
    (place, index) => place.loop || ((atPlace || index > 0) && Math.abs(place.metres - seen.metres) >= SPACING_METRES),
  );
  return spaced && hasReached(spaced, warrant.from, heading)
    ? beyond(warrant.holds, spaced.metres, heading)
    : warrant.holds;
}

export const heldNow = (authority: Authority, scene: StateOnNetwork): Stretch[] =>
  authority.ended ? [] : heldAt(authority, scene, FOR_EVER);

/** The track that an authority held at a time. A gang also holds the road that it calls from, given or not. */
export function heldAt(authority: Authority, scene: StateOnNetwork, at: Moment): Stretch[] {
  const call = authority.calls.findLast((one) => !comesAfter(one, at));
  if (call?.astray) return [...authority.holds, ...trackStrayedOver(authority, call, scene.network)];
  const held = limitsLeft(authority, scene, at);
  const road = authority.kind === "warrant" && !authority.addressee.train && calledRoad(authority, scene, at);
  return road && !liesOn(road, held) ? [...held, road] : held;
}

/** Only a movement that cannot reverse frees any of its limits before it is clear. */
function limitsLeft(authority: Authority, scene: StateOnNetwork, at: Moment): Stretch[] {
  if (authority.movement === "works") return authority.holds;
  const seen = lastSighting(authority, scene, at);
  if (!seen) return authority.holds;
  switch (authority.kind) {
    case "warrant":
      return heldBehindWarrant(authority, seen, scene);
    // Manual 14.2.9: only the part behind the place of which it has called clear.
    case "occupancy":
      return beyond(authority.holds, seen.metres, directionOf(authority), seen.metres === authority.to.metres);
    case "instruction":
      return beyond(authority.holds, seen.metres, directionOf(authority));
    // Manual 7.2: an SWA holds its whole section against an opposing train until it is clear and complete.
    default:
      return authority.holds;
  }
}
