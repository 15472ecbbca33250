import { memoize, memoizePair } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import { contains, overlap } from "#shared/network/lookup.ts";
import type { Span } from "#shared/network/network.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { type Band, type Layout, openBands, yOf } from "./layout.ts";
import {
  BOX_METRES,
  type CurveMark,
  type ExtentMark,
  type LabelMark,
  type Mark,
  type MarkGroup,
  type PathMark,
  type ShadeMark,
  type SignMark,
} from "./mark.ts";
import type { XY } from "./surface.ts";
import { type Box, type View, xOf } from "./view.ts";

interface Corner {
  time: Instant;
  y: number;
}

interface Bounds {
  start: Instant;
  end: Instant;
  top: number;
  bottom: number;
}

const NO_BOUNDS: Bounds = { start: Infinity, end: -Infinity, top: Infinity, bottom: -Infinity };

/** The part of a path that lies on one band. It `enters` and `leaves` where the rest is somewhere else. */
export interface PathFigure extends Bounds {
  kind: "path";
  mark: PathMark;
  corners: Corner[];
  enters: boolean;
  leaves: boolean;
}

export interface ExtentFigure extends Bounds {
  kind: "extent";
  mark: ExtentMark;
}

/** A mark placed on a layout. Its x is still a time, so it stays valid through every pan and zoom. */
export type Figure =
  | PathFigure
  | ExtentFigure
  | (Bounds & { kind: "label"; mark: LabelMark })
  | (Bounds & { kind: "sign"; mark: SignMark })
  | (Bounds & { kind: "curve"; mark: CurveMark })
  | (Bounds & { kind: "shade"; mark: ShadeMark });

/** The part of a step that is on a band, bent at each knot so that it passes each place at the right time. */
function cornersOf(band: Band, a: Spot, b: Spot): Corner[] {
  if (a.line !== band.line.id || b.line !== a.line) return [];
  if (a.metres === b.metres)
    return contains(band.span, a) ? [a, b].map(({ time }) => ({ time, y: yOf(band, a.metres) })) : [];
  const from = Math.max(band.span.from, Math.min(a.metres, b.metres));
  const to = Math.min(band.span.to, Math.max(a.metres, b.metres));
  if (from >= to) return [];
  const stops = [from, ...band.knots.map((knot) => knot.metres).filter((metres) => from < metres && metres < to), to];
  return (a.metres < b.metres ? stops : stops.reverse()).map((metres) => ({
    time: a.time + ((metres - a.metres) / (b.metres - a.metres)) * (b.time - a.time),
    y: yOf(band, metres),
  }));
}

function pathFigures(mark: PathMark, band: Band): PathFigure[] {
  const figures: PathFigure[] = [];
  let current: PathFigure | undefined;
  for (const [i, b] of mark.points.entries()) {
    const a = mark.points[i - 1];
    const corners = a ? cornersOf(band, a, b) : [];
    if (!a || corners.length === 0) {
      current = undefined;
      continue;
    }
    if (!current) {
      const enters = i > 1 || !contains(band.span, a);
      current = { kind: "path", mark, corners: [], enters, leaves: false, ...NO_BOUNDS };
      figures.push(current);
    }
    for (const corner of corners) {
      const last = current.corners.at(-1);
      if (last?.time !== corner.time || last.y !== corner.y) current.corners.push(corner);
      widen(current, { start: corner.time, end: corner.time, top: corner.y, bottom: corner.y });
    }
    current.leaves = i < mark.points.length - 1 || !contains(band.span, b);
  }
  return figures.filter((figure) => figure.corners.length > 1);
}

function widen(bounds: Bounds, by: Bounds): void {
  bounds.start = Math.min(bounds.start, by.start);
  bounds.end = Math.max(bounds.end, by.end);
  bounds.top = Math.min(bounds.top, by.top);
  bounds.bottom = Math.max(bounds.bottom, by.bottom);
}

function heightsOf(span: Span, band: Band): { top: number; bottom: number } | undefined {
  const shared = overlap(span, band.span);
  if (!shared || (shared.from === shared.to && span.from < span.to)) return undefined;
  const a = yOf(band, shared.from);
  const b = yOf(band, shared.to);
  return { top: Math.round(Math.min(a, b)), bottom: Math.round(Math.max(a, b)) };
}

function extentFigures(mark: ExtentMark, band: Band): ExtentFigure[] {
  const heights = heightsOf(mark.span, band);
  if (!heights) return [];
  const isBox = mark.shape ? mark.shape === "box" : mark.span.to - mark.span.from > BOX_METRES;
  const middle = Math.round((heights.top + heights.bottom) / 2);
  const [top, bottom] = isBox
    ? [Math.min(heights.top, middle - 3), Math.max(heights.bottom, middle + 3)]
    : [middle, middle];
  const end = typeof mark.until === "number" ? Math.max(mark.from, mark.until) : Infinity;
  return [{ kind: "extent", mark, start: mark.from, end, top, bottom }];
}

function figuresOf(mark: Mark, layout: Layout): Figure[] {
  switch (mark.kind) {
    case "path":
      return [...new Set(mark.points.map((point) => point.line))]
        .flatMap((line) => openBands(layout, line))
        .flatMap((band) => pathFigures(mark, band));
    case "extent":
      return openBands(layout, mark.span.line).flatMap((band) => extentFigures(mark, band));
    case "curve":
    case "shade":
      return openBands(layout, mark.span.line).flatMap((band): Figure | [] => {
        const heights = heightsOf(mark.span, band);
        if (!heights) return [];
        const bounds = { start: mark.time, end: mark.time, ...heights };
        return mark.kind === "curve" ? { kind: "curve", mark, ...bounds } : { kind: "shade", mark, ...bounds };
      });
    case "label":
    case "sign":
      return openBands(layout, mark.at.line)
        .filter((band) => contains(band.span, mark.at))
        .map((band) => {
          const y = yOf(band, mark.at.metres);
          const bounds = { start: mark.at.time, end: mark.at.time, top: y, bottom: y };
          return mark.kind === "label" ? { kind: "label", mark, ...bounds } : { kind: "sign", mark, ...bounds };
        });
  }
}

interface Tracing extends Bounds {
  figures: Figure[];
  /** One of the figures grows with the clock. */
  ticking: boolean;
}

const tracingOf = memoizePair((layout: Layout, group: MarkGroup): Tracing => {
  const figures = group.marks.flatMap((mark) => figuresOf(mark, layout));
  const ticking = group.marks.some((mark) => mark.kind === "extent" && mark.until === "now");
  const tracing = { figures, ticking, ...NO_BOUNDS };
  for (const figure of figures) widen(tracing, figure);
  return tracing;
});

/** A group's figures on a layout, and their bounds. */
export const trace = (group: MarkGroup, layout: Layout): Tracing => tracingOf(layout, group);

const durationOfMarks = memoize(({ marks }: MarkGroup) => {
  const duration = { start: Infinity, end: -Infinity };
  const include = (time: Instant) => {
    duration.start = Math.min(duration.start, time);
    duration.end = Math.max(duration.end, time);
  };
  for (const mark of marks)
    if (mark.kind === "path") for (const point of mark.points) include(point.time);
    else if (mark.kind === "extent") {
      include(mark.from);
      include(typeof mark.until === "number" ? mark.until : Infinity);
    } else include("time" in mark ? mark.time : mark.at.time);
  return duration;
});

/** When a group's marks begin and end, on whatever line. It spares tracing the days that are out of view. */
export const durationOf = (group: MarkGroup): { start: Instant; end: Instant } =>
  group.during ?? durationOfMarks(group);

/** Where a figure ends now. A figure that grows with the clock may end before it starts. */
export const endAt = (figure: Figure, now: Instant): Instant =>
  figure.kind === "extent" && figure.mark.until === "now" ? now : figure.end;

/** Bounds in a view's pixels, clipped a little beyond the view so that an open-ended figure has an end. */
export const boxIn = (view: View, bounds: Bounds, end = bounds.end): Box => ({
  minX: Math.max(-50, xOf(view, bounds.start)),
  maxX: Math.min(view.width + 50, xOf(view, end)),
  minY: bounds.top - view.top,
  maxY: bounds.bottom - view.top,
});

/** A path's points in a view's pixels. They are half a pixel down, where the grid's lines are. */
export const pointsIn = (view: View, figure: PathFigure): XY[] =>
  figure.corners.map((corner) => [xOf(view, corner.time), corner.y - view.top + 0.5]);
