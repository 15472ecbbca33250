import { type Limit, limitAtPlace } from "./geography.ts";
import { contains, lineOf } from "./lookup.ts";
import { markerOn } from "./markers.ts";
import type { Line, Network, Place } from "./network.ts";
import type { Track } from "./roads.ts";
import { between, isMain, type Stretch, spot } from "./track.ts";

/** The station among whose signals and points a meterage lies. */
function stationAround(line: Line, { metres, place }: Limit): Place | undefined {
  if (place) return undefined;
  return line.places.find(({ id, metres: middle }) =>
    (line.markers ?? []).some((one) => one.place === id && !one.home && (metres - middle) * (metres - one.metres) < 0),
  );
}

function stationBehind(network: Network, limit: Limit, ownTracks: readonly Track[]): Stretch[] {
  const line = lineOf(network, limit.line);
  const marker = limit.marker && markerOn(line, limit.marker);
  const place = marker ? !marker.home && line.places.find(({ id }) => id === marker.place) : stationAround(line, limit);
  if (!place) return [];
  const station = limitAtPlace(line.id, place);
  const markerTrack = marker && (marker.track ?? (place.loop && "loop"));
  const tracks = new Set(markerTrack ? [...ownTracks, markerTrack] : ownTracks);
  return [...tracks].flatMap((track) => [
    ...(isMain(track) ? between(network, limit, station, track) : []),
    spot(network, station, track),
  ]);
}

interface Holding {
  from: Limit;
  to: Limit;
  /** A warrant's clause 3, one of whose limits may lie between `from` and `to`. */
  proceed?: { from: Limit; to: Limit };
  /** The roads that were asked for. */
  tracks?: Track[];
  holds: Stretch[];
}

/**
 * An authority's terms, holding also what its limits at signals or points take in.
 *
 * A station is one spot at its mid-point, but its roads reach to its signals and points. So a limit at one of those is
 * already in the station, even if it is short of the mid-point. It takes in the station on the roads that are held and
 * on the signal's own, or on the loop too if that is not known. So does a meterage among them, on the roads that
 * are held. A home or an intermediate signal takes in no more.
 */
export function withTrackAtMarkers<Terms extends Holding>(network: Network, terms: Terms): Terms {
  const { from, to, proceed, tracks = [], holds } = terms;
  const limits = proceed ? [from, to, proceed.from, proceed.to] : [from, to];
  const more = limits.flatMap((limit) => {
    const touching = holds.filter((held) => contains(held, limit)).map(({ track }) => track);
    return stationBehind(network, limit, [...tracks, ...touching]);
  });
  const distinct = new Map(more.map((stretch) => [`${stretch.track} ${stretch.from} ${stretch.to}`, stretch]));
  return { ...terms, holds: [...holds, ...distinct.values()] };
}
