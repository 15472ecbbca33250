import { memoize } from "#shared/base/memoize.ts";
import type { Limit } from "#shared/network/geography.ts";
import { liesWithin, limitAtPlace, sameOn, systemsOn } from "#shared/network/geography.ts";
import { spanBetween, spotSpan } from "#shared/network/lookup.ts";
import type { Network, Point, Span } from "#shared/network/network.ts";
import type { Stretch } from "#shared/network/track.ts";
import { outside } from "#shared/network/track.ts";
import type { Authority } from "../authority.ts";

// A train is timed at a station's mid-point, but its authority may start or end at one of the station's signals.

const isSignalled = (network: Network, station: Point): boolean =>
  network.lines.some(({ id }) => {
    const there = sameOn(network, id, station);
    return !!there && systemsOn(network, spotSpan(there)).includes("automatic");
  });

/** From each signalled station to each of its own signals. */
const signalledLimits = memoize((network: Network): Span[] =>
  network.lines.flatMap(({ id: line, places, markers = [] }) =>
    markers.flatMap(({ kind, place, metres }) => {
      const station = kind === "signal" && places.find(({ id }) => id === place);
      return station && isSignalled(network, limitAtPlace(line, station))
        ? spanBetween(line, station.metres, metres)
        : [];
    }),
  ),
);

/** L2 11.6: within a signalled station's own signals, they are a train's authority. */
export const isWithinStationSignals = (network: Network, track: Stretch): boolean =>
  outside([track], signalledLimits(network)).length === 0;

/** An authority with each limit that is at a station's signal or points carried out to the station, if it admits there. */
export const takingInStations = memoize((authority: Authority, network: Network): Authority => {
  const { from, to, holds } = authority;
  const carriedOut = (limit: Limit, other: Limit): Limit => {
    const place =
      limit.marker &&
      network.lines.find(({ id }) => id === limit.line)?.places.find(({ id }) => id === limit.marker?.place);
    if (!place) return limit;
    const station = limitAtPlace(limit.line, place);
    const isAdmitted = isSignalled(network, station) || holds.some((held) => held.place === place.id);
    return isAdmitted && liesWithin(limit, station, other) ? station : limit;
  };
  return !from.marker && !to.marker
    ? authority
    : { ...authority, from: carriedOut(from, to), to: carriedOut(to, from) };
});
