import type { Place } from "#shared/network/network.ts";
import { type Band, type Layout, yOf } from "./layout.ts";

export interface AxisRow {
  band: Band;
  place: Place;
  y: number;
  /** The place is a limit of something that is in effect. */
  limit: boolean;
}

const ROW_HEIGHT = 12;

/** The places of a band that are not folded away. */
export const placesOn = (band: Band): Place[] =>
  band.line.places.filter(({ metres }) =>
    band.strips.some(({ folded, span }) => !folded && span.from <= metres && metres <= span.to),
  );

function importance({ band, place, limit }: AxisRow): number {
  if (limit) return 4;
  if (place.metres === band.span.from || place.metres === band.span.to) return 3;
  if (place.loop || place.kind === "junction") return 2;
  return place.kind === "station" ? 1 : 0;
}

/** The places to name. Where they crowd, the least important give way, but never one of `limits`. */
export function axisRows(layout: Layout, limits: ReadonlySet<string>): AxisRow[] {
  return layout.bands.flatMap((band) => {
    const rows = placesOn(band).map((place) => ({
      band,
      place,
      y: yOf(band, place.metres),
      limit: limits.has(place.id),
    }));
    const kept: AxisRow[] = [];
    for (const row of rows.sort((a, b) => importance(b) - importance(a)))
      if (row.limit || kept.every((other) => Math.abs(other.y - row.y) >= ROW_HEIGHT)) kept.push(row);
    return kept.sort((a, b) => a.y - b.y);
  });
}

/** A band's single and multiple line, for the track drawn beside its names. */
export const trackRuns = (band: Band): { mains: number; top: number; bottom: number }[] =>
  band.line.tracks
    .filter(({ from, to }) => band.knots.length > 0 && from < band.span.to && band.span.from < to)
    .map(({ from, to, mains }) => {
      const a = yOf(band, from);
      const b = yOf(band, to);
      return { mains, top: Math.min(a, b), bottom: Math.max(a, b) };
    });
