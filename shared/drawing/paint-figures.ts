import type { Instant } from "#shared/base/units.ts";
import type { Ink, Pen } from "#shared/model/pens.ts";
import { boxIn, type ExtentFigure, endAt, type Figure, type PathFigure, pointsIn } from "./figures.ts";
import type { ShadeMark, SignMark } from "./mark.ts";
import { HIGHLIGHTER_WIDTH, type Palette, PEN_DASHES, PEN_WIDTHS, RING_RADIUS, SHADE_SIZE } from "./palette.ts";
import { angleOf, capsule, lengthOf, offset, type Pose, pointsEvery, segmentsOf } from "./polyline.ts";
import type { Paint, StrokeStyle, Surface, XY } from "./surface.ts";
import { type Box, outlineOfBox, padded, type View } from "./view.ts";

/** What every figure of one painting shares. */
export interface Easel {
  surface: Surface;
  palette: Palette;
  view: View;
  /** The part of the view that is on show. What is open-ended has its arrowheads at the edge of this. */
  sight: Box;
  now: Instant;
  /** The x of each midnight in the view. */
  midnights: readonly number[];
}

const isPrinted = (pen: Pen) => pen.ink === "green" && pen.weight === "fine";

function styleOf({ palette }: Easel, pen: Pen): StrokeStyle {
  return {
    colour: isPrinted(pen) ? palette.printed : palette.inks[pen.ink],
    width: PEN_WIDTHS[pen.weight ?? "medium"],
    dash: pen.dash && PEN_DASHES[pen.dash],
  };
}

function arrowhead({ surface }: Easel, tip: Pose, { colour, width }: StrokeStyle): void {
  const length = 5 * width;
  const barbs = [
    offset(tip, -length, -0.47 * length),
    offset(tip, -0.75 * length, 0),
    offset(tip, -length, 0.47 * length),
  ];
  surface.fill([offset(tip, 1, 0), ...barbs], { colour });
}

/** Manual 2.2: the double dashes through what is cancelled or wrong. */
function strike({ surface, palette }: Easel, points: readonly XY[], ink: Ink): void {
  const style = { colour: palette.inks[ink], width: 1.2 };
  for (const on of pointsEvery(points, Math.min(20, lengthOf(points) / 2), 46))
    for (const along of [-2, 2]) surface.stroke([offset(on, along - 2, 5), offset(on, along + 2, -5)], style);
}

function paintPath(easel: Easel, figure: PathFigure): void {
  const { pen, arrows, struck } = figure.mark;
  const points = pointsIn(easel.view, figure);
  const style = styleOf(easel, pen);
  easel.surface.stroke(points, style);
  if (struck) strike(easel, points, struck);
  // Manual 2.2 gives an arrowhead to a movement into another area, line or day. Print and pencil go without.
  const inked = !isPrinted(pen) && pen.ink !== "graphite";
  if (!inked && !arrows) return;
  const first = points[0];
  const second = points[1];
  const lastButOne = points.at(-2);
  const last = points.at(-1);
  if (first && second && !figure.enters && (arrows === "start" || arrows === "both"))
    arrowhead(easel, { at: first, angle: angleOf(second, first) }, style);
  if (last && lastButOne && (figure.leaves ? inked : arrows === "end" || arrows === "both"))
    arrowhead(easel, { at: last, angle: angleOf(lastButOne, last) }, style);
  for (const x of inked ? easel.midnights : [])
    for (const [a, b] of segmentsOf(points))
      if (a[0] < x && x <= b[0]) {
        const at: XY = [x, a[1] + ((x - a[0]) / (b[0] - a[0])) * (b[1] - a[1])];
        arrowhead(easel, { at, angle: angleOf(a, b) }, style);
      }
}

function extentBox(easel: Easel, figure: Figure): Box | undefined {
  const box = boxIn(easel.view, figure, endAt(figure, easel.now));
  return box.minX > box.maxX ? undefined : { ...box, minX: Math.round(box.minX), maxX: Math.round(box.maxX) };
}

function paintExtent(easel: Easel, figure: ExtentFigure): void {
  const box = extentBox(easel, figure);
  if (!box) return;
  const { surface, palette } = easel;
  const { pen, highlight, arrows, closed, struck, until } = figure.mark;
  const left = box.minX + 0.5;
  const right = box.maxX + 0.5;
  const top = box.minY + 0.5;
  const bottom = box.maxY + 0.5;
  const isBox = top < bottom;
  const edges = isBox ? [top, bottom] : [top];
  const style = pen ? styleOf(easel, pen) : { colour: palette.highlighters[highlight ?? "yellow"], width: 1.6 };
  const upright = (x: number, reach = 0): XY[] => [
    [x, top - reach],
    [x, bottom + reach],
  ];
  if (isBox) surface.stroke(upright(left), style);
  if (closed) surface.stroke(upright(right, isBox ? 0 : 5), styleOf(easel, closed));
  const tips = easel.midnights.filter((x) => left < x && x < right);
  if (arrows === "end" || arrows === "both") tips.push(right);
  if (until === "open" && left < easel.sight.maxX - 10) tips.push(easel.sight.maxX - 2);
  for (const y of edges) {
    const edge: XY[] = [
      [left, y],
      [right, y],
    ];
    if (pen || isBox) surface.stroke(edge, style);
    for (const x of tips) arrowhead(easel, { at: [x, y], angle: 0 }, style);
    if (arrows === "start" || arrows === "both") arrowhead(easel, { at: [left, y], angle: Math.PI }, style);
    if (struck) strike(easel, edge, struck);
  }
}

function paintSign({ surface, palette }: Easel, { sign, ink }: SignMark, at: XY): void {
  const centre = { at, angle: 0 };
  const style = { colour: palette.inks[ink], width: 1.6 };
  const bar = (dx: number, dy: number) => surface.stroke([offset(centre, -dx, -dy), offset(centre, dx, dy)], style);
  if (sign === "dot") surface.fill(capsule(centre, 2.6), style);
  else if (sign === "bar") bar(0, 6);
  else if (sign === "cross") for (const dy of [-4, 4]) bar(4, dy);
  else {
    surface.fill(capsule(centre, RING_RADIUS), { ...style, opacity: 0.16 });
    surface.stroke(capsule(centre, RING_RADIUS), { ...style, width: 2 });
  }
}

function paintShade({ surface, palette }: Easel, { glow, faint }: ShadeMark, { minX, minY, maxY }: Box): void {
  const x = Math.round(minX) + 0.5;
  const spare = Math.max(0, SHADE_SIZE.leastHeight - (maxY - minY)) / 2;
  const box = {
    minX: x - SHADE_SIZE.reach,
    maxX: x + SHADE_SIZE.reach,
    minY: minY - spare + 0.5,
    maxY: maxY + spare + 0.5,
  };
  const colour = palette.glows[glow];
  surface.rectangle(box, { colour, opacity: faint ? 0.16 : 0.5 });
  surface.stroke(outlineOfBox(box), { colour, width: faint ? 1 : 1.6, dash: faint ? PEN_DASHES.dotted : undefined });
}

function curveThrough({ minX, minY, maxY }: Box): XY[] {
  const reach = Math.max(8, (maxY - minY) / 2 + 4);
  return Array.from({ length: 17 }, (_, i) => {
    const turn = (i / 16) * Math.PI;
    return [minX + Math.min(12, reach) * Math.sin(turn), (minY + maxY) / 2 - reach * Math.cos(turn)];
  });
}

/** Paints a figure's lines. Its label is painted later, with all the others. */
export function paintFigure(easel: Easel, figure: Figure): void {
  if (figure.kind === "path") paintPath(easel, figure);
  else if (figure.kind === "extent") paintExtent(easel, figure);
  else if (figure.kind !== "label") {
    const box = boxIn(easel.view, figure);
    if (box.minX > box.maxX) return;
    if (figure.kind === "sign") paintSign(easel, figure.mark, [box.minX, box.minY + 0.5]);
    else if (figure.kind === "shade") paintShade(easel, figure.mark, box);
    else easel.surface.stroke(curveThrough(box), styleOf(easel, figure.mark.pen));
  }
}

function wash(easel: Easel, figure: Figure, colour: string, opacity: { line: number; box: number }, width: number) {
  const line: Paint = { colour, opacity: opacity.line };
  if (figure.kind === "path") easel.surface.stroke(pointsIn(easel.view, figure), { ...line, width });
  const box = figure.kind === "extent" && extentBox(easel, figure);
  if (!box) return;
  if (box.minY < box.maxY) easel.surface.rectangle(box, { colour, opacity: opacity.box });
  else easel.surface.rectangle({ ...box, minY: box.minY - (width - 1) / 2, maxY: box.maxY + (width + 1) / 2 }, line);
}

export function paintHighlighter(easel: Easel, figure: Figure): void {
  const highlight = (figure.kind === "path" || figure.kind === "extent") && figure.mark.highlight;
  const { highlighters, highlighterOpacity } = easel.palette;
  if (highlight) wash(easel, figure, highlighters[highlight], highlighterOpacity, HIGHLIGHTER_WIDTH);
}

/** The glow of what is selected or in conflict. A box glows around its edge, so as not to look highlighted. */
export function paintGlow(easel: Easel, figure: Figure, colour: string): void {
  const box = figure.kind === "extent" && figure.top < figure.bottom && extentBox(easel, figure);
  if (box) easel.surface.stroke(outlineOfBox(padded(box, 1)), { colour, opacity: 0.35, width: 8 });
  else wash(easel, figure, colour, { line: 0.3, box: 0 }, 9);
}
