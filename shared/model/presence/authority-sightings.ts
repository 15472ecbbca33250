import { memoize } from "#shared/base/memoize.ts";
import type { Limit } from "#shared/network/geography.ts";
import { hasReached, placesAhead, reverse } from "#shared/network/geography.ts";
import { lineOf } from "#shared/network/lookup.ts";
import type { Network, Point } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import { isPlaceWith, isTerminus, placedPoint, samePoint } from "#shared/network/steps.ts";
import { type Heading, isMain } from "#shared/network/track.ts";
import type { AuthorityOf } from "../authority.ts";
import { type Authority, directionOf } from "../authority.ts";
import { callsOf, type Sighting } from "./sighting.ts";

// What a train's authorities say of where it is: where it was given one, its calls, and its report that it is clear.

export const hasLoop = (network: Network, point: Point): boolean => isPlaceWith(network, point, ({ loop }) => loop);

/** Where a train that ends its run with no road given is taken to be off the main. */
export const isStablingPlace = (network: Network, point: Point): boolean =>
  isTerminus(network, point) || isPlaceWith(network, point, ({ yard }) => yard);

const offTheMain = (network: Network, point: Point, said?: string): Track =>
  said !== "siding" && hasLoop(network, point) ? "loop" : "siding";

/** The limit itself if it is a place or is in one, else the next place outside it. */
function placeOutside(network: Network, limit: Limit, heading: Heading): Point {
  const station = lineOf(network, limit.line).places.find(({ id }) => id === limit.marker?.place);
  if (station) return { line: limit.line, metres: station.metres, place: station.id };
  const point = placedPoint(network, limit);
  const [next] = point.place ? [] : placesAhead(network, point, heading);
  return next ? { line: point.line, metres: next.metres, place: next.id } : point;
}

type Position = Pick<Sighting, "line" | "metres" | "place" | "event" | "track" | "orAt" | "ending">;

/** Manual 12.9.22: a train that reports clear of its warrant is off the main at its limit, or has gone on. */
function clearOfWarrant(warrant: Authority & { kind: "warrant" }, network: Network): Position {
  const to = placeOutside(network, warrant.to, directionOf(warrant));
  const vacated = warrant.ended?.vacated;
  if (vacated === "territory")
    return isStablingPlace(network, to) ? { ...to, event: "arrived", ending: "gone" } : { ...to, event: "passed" };
  const road = vacated ?? warrant.enter;
  const isOffTheMain = road ? !isMain(road) : warrant.movement === "works";
  return { ...to, event: "arrived", track: isOffTheMain ? offTheMain(network, to, road) : undefined };
}

function positionOnClearing(authority: Authority, others: readonly Authority[], network: Network): Position {
  const { from, to, movement } = authority;
  const heading = directionOf(authority);
  // Manual 7.2: clear of an intermediate signal, it is still in the block section.
  if (authority.kind === "swa" && authority.callClearOf) return { ...placedPoint(network, from), event: "passed" };
  const far: Position =
    authority.kind === "warrant"
      ? clearOfWarrant(authority, network)
      : { ...(movement === "works" ? placeOutside(network, to, heading) : placedPoint(network, to)), event: "arrived" };
  if (movement === "proceeds" || (authority.kind === "warrant" && authority.enter)) return far;

  // A train that worked between its limits has left by either end, or is in a loop between, unless its next authority says which.
  const endedAt = authority.ended?.at ?? 0;
  const next = others.find(
    (other) =>
      other.from.line === from.line &&
      other.prepared.at >= authority.prepared.at &&
      (other.issued?.at ?? Infinity) <= endedAt &&
      (other.ended?.at ?? Infinity) > endedAt &&
      hasReached(other.from, from, heading) &&
      hasReached(to, other.from, heading),
  );
  if (next) return { ...placedPoint(network, next.from), event: "arrived" };
  const loops = placesAhead(network, from, heading).filter((place) => place.loop && !hasReached(place, to, heading));
  const elsewhere = [
    placeOutside(network, from, reverse(heading)),
    ...loops.map(({ id, metres }) => ({ line: from.line, metres, place: id })),
  ];
  const roadAt = (point: Point, index: number) =>
    far.track || index > 0 ? offTheMain(network, point, authority.ended?.vacated) : undefined;
  return {
    ...far,
    orAt: elsewhere
      .map((point, index) => ({ ...point, track: roadAt(point, index) }))
      .filter((point) => !samePoint(point, far)),
  };
}

function statedRoad(authority: Authority): Track | undefined {
  const { at, from } = authority;
  if (authority.kind === "warrant") return samePoint(at, from) ? authority.standing : undefined;
  // Out on the line, a train is on the main of its SWA.
  return authority.kind === "swa" && !at.place && !at.marker && authority.track !== "main"
    ? authority.track
    : undefined;
}

/** Manual 9.3: an SWA-02 is read to the disabled train too, and says where that is until the relief has removed it. */
export const asGivenToDisabled = memoize((swa: AuthorityOf<"swa">): Authority | undefined => {
  const { id, disabled, to, issued, ended } = swa;
  if (!disabled || !issued || ended?.how === "cleared") return undefined;
  const addressee = { name: disabled.train, train: true } as const;
  return {
    ...swa,
    id: `${id}/disabled`,
    addressee,
    at: to,
    calls: [],
    sharing: [],
    ended: { ...issued, how: "withdrawn" },
  };
});

/** All that one of a train's authorities has said of where it is. `others` are the rest of that train's. */
export function sightingsUnder(authority: Authority, others: readonly Authority[], network: Network): Sighting[] {
  const { issued, ended, at, revised } = authority;
  if (!issued) return [];
  const sightings = callsOf(authority);
  const track = statedRoad(authority);
  const stated = { ...placedPoint(network, at), event: "arrived", track, verified: true } as const;
  // Manual 12.9.25: a disabled train is where its warrant says. Any other statement stands in only for want of a report.
  const isDisabled = authority.kind === "warrant" && authority.disabled;
  sightings.push({ ...stated, time: issued.at, entry: issued.entry, source: isDisabled ? "call" : "authority" });
  if (ended?.how === "cleared")
    sightings.push({
      ...positionOnClearing(authority, others, network),
      time: ended.at,
      entry: revised,
      verified: true,
      source: "clearance",
      clearOf: {
        from: authority.from,
        to: authority.to,
        movement: authority.movement,
        vacated: !!ended.vacated,
        issued,
      },
      atLeast: { since: issued.at, heading: authority.movement === "proceeds" ? directionOf(authority) : undefined },
    });
  return sightings;
}
