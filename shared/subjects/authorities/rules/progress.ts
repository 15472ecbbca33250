import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { type Authority, directionOf, isForTrain, type Life } from "#shared/model/authority.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { type TrainTime, verifiedTimes } from "#shared/model/train.ts";
import { hasReached, isCrossingStation, liesWithin, placeOf, placesAhead, reverse } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { beyond, isMain, type Stretch } from "#shared/network/track.ts";

/** Manual 12.9.15: places closer than this do not space two movements. */
const SPACING_METRES = 2000;

export interface StateOnNetwork {
  state: DiagramState;
  network: Network;
}

type Sighting = Pick<TrainTime, "line" | "metres" | "event" | "time" | "track">;

/** Where the addressee has been verified since the authority took effect, oldest first: its calls and its train times. */
export function sightings(authority: Authority, { state }: Pick<StateOnNetwork, "state">): Sighting[] {
  const { issued } = authority;
  const before =
    authority.kind === "instruction" && authority.follows ? state.authorities[authority.follows] : undefined;
  if (!issued || (before && !before.ended)) return [];
  // Train times are given to the minute, so one inked just after the issue may read as a little before it.
  const operative = Math.max(issued.at, before?.ended?.at ?? 0);
  const since = operative - (operative % MINUTE_MS);
  const times = Object.values(state.trains)
    .filter((train) => isForTrain(authority, train.number))
    .flatMap(verifiedTimes)
    .filter((time) => time.time >= since && time.entry > issued.entry);
  return [...times, ...authority.calls].sort((a, b) => a.time - b.time);
}

/** The last sighting that lies within the authority's limits. */
export const lastSighting = (authority: Authority, scene: Pick<StateOnNetwork, "state">): Sighting | undefined =>
  sightings(authority, scene).findLast((seen) => liesWithin(seen, authority.from, authority.to));

/**
 * Manual 12.9.15: a warrant frees track behind its movement up to a station that it has passed right through, or up to
 * the entrance of one where it is berthed on the main. Anywhere else, one clear section must stay behind it.
 */
function heldBehindWarrant(warrant: Authority, seen: Sighting, network: Network): Stretch[] {
  const heading = directionOf(warrant);
  const atStart = seen.metres === warrant.from.metres;
  if (isCrossingStation(network, seen)) {
    if (seen.event !== "arrived") return beyond(warrant.holds, seen.metres, heading);
    const berth = seen.track ?? (warrant.kind === "warrant" && seen.metres === warrant.to.metres && warrant.enter);
    if (berth && isMain(berth) && !atStart) {
      const main: Stretch = { ...spotSpan(seen), track: "main" };
      return [main, ...beyond(warrant.holds, seen.metres, heading, true)];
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

/** The track that an authority holds now. Only a movement that cannot reverse frees any before it is clear. */
export function heldNow(authority: Authority, scene: StateOnNetwork): Stretch[] {
  if (authority.ended) return [];
  if (authority.movement === "works") return authority.holds;
  const seen = lastSighting(authority, scene);
  if (!seen) return authority.holds;
  switch (authority.kind) {
    case "warrant":
      return heldBehindWarrant(authority, seen, scene.network);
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

const OVERDUE_AFTER_MS = 15 * MINUTE_MS;

/** Manual 2.8: more than 15 minutes late. Reaching the addressee gives another 15, and frees no track. */
export const isOverdue = ({ contacted }: Life, due: Instant, now: Instant): boolean =>
  now > Math.max(due, contacted ?? due) + OVERDUE_AFTER_MS;
