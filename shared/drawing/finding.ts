import type { Instant } from "#shared/base/units.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { placesOn } from "./axis.ts";
import { boxIn, durationOf, endAt, type Figure, trace } from "./figures.ts";
import { bandAt, type Layout, metresAt, yOf } from "./layout.ts";
import type { MarkGroup } from "./mark.ts";
import { boxOf, clamp, endOf, timeAt, touches, type View } from "./view.ts";

export interface Anchor {
  time: Instant;
  y: number;
}

function anchorOn(figure: Figure, now: Instant): Anchor {
  const time = clamp(now, figure.start, Math.max(figure.start, endAt(figure, now)));
  if (figure.kind !== "path") return { time, y: (figure.top + figure.bottom) / 2 };
  const i = figure.corners.findIndex((corner) => corner.time >= time);
  const a = figure.corners[i - 1];
  const b = figure.corners[i];
  return { time, y: a && b ? a.y + ((time - a.time) / (b.time - a.time)) * (b.y - a.y) : (b?.y ?? figure.top) };
}

/** Where to look for a thing: the point of its marks that is nearest to now. Its schedule counts last. */
export function anchorOf(groups: readonly MarkGroup[], layout: Layout, now: Instant): Anchor | undefined {
  const anchors = (some: readonly MarkGroup[]) =>
    some.flatMap((group) => trace(group, layout).figures).map((figure) => anchorOn(figure, now));
  const drawn = anchors(groups.filter((group) => group.layer !== "schedule"));
  return (drawn.length > 0 ? drawn : anchors(groups)).sort(
    (a, b) => Math.abs(a.time - now) - Math.abs(b.time - now),
  )[0];
}

export const isInView = (group: MarkGroup, layout: Layout, view: View, now: Instant): boolean =>
  durationOf(group).start <= endOf(view) &&
  view.start <= durationOf(group).end &&
  trace(group, layout).figures.some(
    (figure) => figure.start <= endAt(figure, now) && touches(boxOf(view), boxIn(view, figure, endAt(figure, now))),
  );

export interface OffScreen {
  group: MarkGroup;
  edge: "earlier" | "later" | "above" | "below" | "folded";
  /** In the layout. */
  y: number;
}

const isFoldedAway = (layout: Layout, { top, bottom }: { top: number; bottom: number }) =>
  layout.bands.some((band) => band.strips.some((strip) => strip.folded && strip.top <= top && bottom <= strip.bottom));

/** Manual 2.7: what is outstanding must stay visible, however the sheet is folded. */
export function offScreen(open: readonly MarkGroup[], layout: Layout, view: View, now: Instant): OffScreen[] {
  return open.flatMap((group): OffScreen[] => {
    const tracing = trace(group, layout);
    if (tracing.figures.length === 0 || isFoldedAway(layout, tracing))
      return layout.bands.some((band) => band.strips.some((strip) => strip.folded))
        ? [{ group, edge: "folded", y: 0 }]
        : [];
    const anchor = !isInView(group, layout, view, now) && anchorOf([group], layout, now);
    if (!anchor) return [];
    const { time, y } = anchor;
    if (y < view.top) return [{ group, edge: "above", y }];
    if (y > view.top + view.height) return [{ group, edge: "below", y }];
    return [{ group, edge: time > endOf(view) ? "later" : "earlier", y }];
  });
}

const SNAP_DISTANCE = 6;

export interface SheetPoint extends Spot {
  diagram: string;
  place?: string;
}

/** What a point of the view stands for. It snaps to a place that is near, and otherwise to ten metres. */
export function pointAt(
  layout: Layout,
  view: View,
  x: number,
  y: number,
  band = bandAt(layout, y + view.top),
): SheetPoint | undefined {
  if (!band) return undefined;
  const down = clamp(y + view.top, band.strips[0]?.top ?? 0, band.strips.at(-1)?.bottom ?? 0);
  const away = (metres: number) => Math.abs(yOf(band, metres) - down);
  const place = placesOn(band).find(({ metres }) => away(metres) <= SNAP_DISTANCE);
  const metres = place?.metres ?? clamp(Math.round(metresAt(band, down) / 10) * 10, band.span.from, band.span.to);
  return {
    diagram: band.diagram,
    line: band.line.id,
    metres,
    time: Math.round(timeAt(view, x)),
    ...(place && { place: place.id }),
  };
}
