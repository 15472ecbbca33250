import type { Instant } from "#shared/base/units.ts";
import { boxIn, endAt, type Figure, type PathFigure, pointsIn } from "./figures.ts";
import type { Layout } from "./layout.ts";
import type { WordBlock } from "./lettering.ts";
import type { Label } from "./mark.ts";
import { angleOf, distanceBetween, distanceTo, lengthOf, offset, type Pose, pointsEvery } from "./polyline.ts";
import type { XY } from "./surface.ts";
import { type Box, touches, type View } from "./view.ts";

export interface Viewport {
  layout: Layout;
  view: View;
  /** The part of the view that is on show. Labels that can slide stay within it. */
  sight: Box;
}

const GAP = 3;
const STEP = 14;
const MOST_TRIES_ALONG = 14;
const level = (x: number, y: number): Pose => ({ at: [x, y], angle: 0 });

/** Positions around a point. The corners come first, because a station's own line runs through the sides. */
function besideSpot(x: number, y: number, block: WordBlock, label: Label): Pose[] {
  const dx = block.width / 2 + GAP + 1 + (label.clearance ?? 0);
  const dy = block.height / 2 + 1;
  const corner = (across: number, down: number) => level(x + across * dx, y + down * dy);
  const sides = {
    left: [corner(-1, -1), corner(-1, 1)],
    right: [corner(1, -1), corner(1, 1)],
    above: [level(x, y - dy - GAP)],
    below: [level(x, y + dy + GAP)],
  };
  const side = label.side ?? "right";
  if (side !== "left" && side !== "right" && side !== "above" && side !== "below") {
    const across = side.endsWith("left") ? -1 : 1;
    const down = side.startsWith("above") ? -1 : 1;
    if (label.keepsSide)
      return [1, 3, 5].flatMap((rows) => [corner(across, rows * down), corner(-across, rows * down)]);
    return [corner(across, down), corner(-across, -down)];
  }
  const further = [-3, 3, -5, 5].flatMap((rows) => [corner(1, rows), corner(-1, rows)]);
  return [...new Set([...sides[side], ...Object.values(sides).flat()]), ...further];
}

/** Positions beside each fairly straight part of a path that is as long as the words, from the middle outwards. */
function alongPath({ view, sight }: Viewport, figure: PathFigure, block: WordBlock, label: Label): Pose[] {
  const points = pointsIn(view, figure);
  const steps = Math.ceil(block.width / STEP);
  const samples = pointsEvery(points, 4, STEP).map((sample) => sample.at);
  const spots = samples.flatMap((from, i): Pose[] => {
    const to = samples[i + steps];
    if (!to || distanceBetween(from, to) < steps * STEP * 0.96) return [];
    const angle = from[0] <= to[0] ? angleOf(from, to) : angleOf(to, from);
    const middle: XY = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const rising = angle < 0;
    const over =
      label.side === "below" ? false : label.side === "left" ? rising : label.side === "right" ? !rising : true;
    return [{ at: offset({ at: middle, angle }, 0, (over ? -1 : 1) * (block.height / 2 + GAP)), angle }];
  });
  const margin = block.width / 2;
  const shown = spots.filter(
    ({ at: [x, y] }) =>
      sight.minX + margin < x && x < sight.maxX - margin && sight.minY + margin < y && y < sight.maxY - margin,
  );
  const usable = shown.length > 0 ? shown : spots;
  const last = points.at(-1);
  const isStub = label.priority === "schedule" || figure.enters || figure.leaves;
  if (usable.length === 0 && last && !isStub && lengthOf(points) < 2 * block.width + STEP)
    return besideSpot(last[0], last[1], block, label);
  const stride = Math.ceil(usable.length / MOST_TRIES_ALONG);
  return usable
    .map((spot, i) => ({ spot, i, fromMiddle: Math.abs(i - usable.length / 2) }))
    .filter(({ i }) => i % stride === 0)
    .sort((a, b) => a.fromMiddle - b.fromMiddle)
    .map(({ spot }) => spot);
}

/** The part of an extent that is on show, or all of it if none is. */
function shownPart({ view, sight }: Viewport, figure: Figure, now: Instant): Box {
  const box = boxIn(view, figure, endAt(figure, now));
  if (!touches(box, sight)) return box;
  return {
    minX: Math.max(box.minX, sight.minX),
    maxX: Math.min(box.maxX, sight.maxX),
    minY: Math.max(box.minY, sight.minY),
    maxY: Math.min(box.maxY, sight.maxY),
  };
}

/** Manual 2.5: inside a box, and above or below a line. */
function onExtent(box: Box, block: WordBlock, label: Label, sight: Box, fromEnd: boolean): Pose[] {
  if (box.minX > box.maxX) return [];
  const half = block.height / 2 + GAP + 1;
  const inside: number[] = [];
  for (let y = box.minY + half; y + half <= box.maxY + GAP && inside.length < 5; y += block.height + 2) inside.push(y);
  const outside = [box.minY - half - 1, box.maxY + half + 2];
  const rows = [...inside, ...(label.side === "below" ? outside.reverse() : outside)];
  const first = box.minX + 6 + block.width / 2;
  const last = box.maxX - 14 - block.width / 2;
  const columns = [box.minX < sight.maxX ? Math.min(first, sight.maxX - block.width / 2 - 2) : first];
  for (let x = first + 40; x < last; x += 40) columns.push(x);
  if (fromEnd && first < last) columns.reverse().unshift(last);
  const spots = (ys: number[]) => columns.flatMap((x) => ys.map((y) => level(x, y)));
  return [...spots(rows.slice(0, inside.length)), ...spots(rows.slice(inside.length))];
}

/** How wide a figure's words may run before they turn to a new row. */
export function roomFor(frame: Viewport, figure: Figure, now: Instant): number {
  if (figure.kind === "path") return Infinity;
  if (figure.kind !== "extent") return 240;
  const box = shownPart(frame, figure, now);
  return Math.max(figure.top < figure.bottom ? 96 : 240, box.maxX - box.minX - 12);
}

/** Where the middle of a figure's words may go, best first. */
export function spotsFor(frame: Viewport, figure: Figure, label: Label, block: WordBlock, now: Instant): Pose[] {
  if (figure.kind === "path") return alongPath(frame, figure, block, label);
  // What is open-ended is endorsed by its arrowhead (manual 2.4), which also keeps it out of the busy last hour.
  if (figure.kind === "extent") {
    const fromEnd = figure.mark.until === "open" && label.priority !== "authority";
    return onExtent(shownPart(frame, figure, now), block, label, frame.sight, fromEnd);
  }
  const box = boxIn(frame.view, figure);
  return box.minX > box.maxX ? [] : besideSpot(box.minX, box.minY, block, label);
}

const SPOTS_BESIDE = 6;

/** Of the spots next to a point, those that the thing's own lines run through are tried last. */
export function clearFirst(view: View, spots: Pose[], block: WordBlock, own: readonly Figure[]): Pose[] {
  const lines = own.flatMap((figure) => (figure.kind === "path" ? [pointsIn(view, figure)] : []));
  const reach = Math.max(0, block.width - block.height) / 2;
  const isCrossed = (spot: Pose) =>
    lines.some((line) =>
      [-reach, 0, reach].some((along) => distanceTo(line, offset(spot, along, 0)) < block.height / 2),
    );
  const beside = spots.slice(0, SPOTS_BESIDE).sort((a, b) => Number(isCrossed(a)) - Number(isCrossed(b)));
  return [...beside, ...spots.slice(SPOTS_BESIDE)];
}

/** Upright boxes that cover a block. A slanted block takes several, so that it claims little more than it uses. */
export function boxesCovering(block: WordBlock, centre: Pose): Box[] {
  const parts = centre.angle === 0 ? 1 : Math.ceil(block.width / block.height);
  const length = block.width / parts;
  const cos = Math.abs(Math.cos(centre.angle));
  const sin = Math.abs(Math.sin(centre.angle));
  const dx = (length * cos + block.height * sin) / 2 + 1.5;
  const dy = (length * sin + block.height * cos) / 2;
  return Array.from({ length: parts }, (_, i) => {
    const [x, y] = offset(centre, (i + 0.5) * length - block.width / 2, 0);
    return { minX: x - dx, maxX: x + dx, minY: y - dy, maxY: y + dy };
  });
}
