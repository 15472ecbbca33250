import type { XY } from "./surface.ts";
import { clamp } from "./view.ts";

export interface Pose {
  at: XY;
  angle: number;
}

export const angleOf = (from: XY, to: XY): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

export const distanceBetween = (a: XY, b: XY): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);

/** The point `along` and `across` from `at`, facing `angle`. Across is to the right hand. */
export function offset({ at, angle }: Pose, along: number, across: number): XY {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return [at[0] + along * cos - across * sin, at[1] + along * sin + across * cos];
}

export function* segmentsOf(points: readonly XY[]): Generator<[XY, XY]> {
  for (let i = 1; i < points.length; i++) {
    const a = points[i - 1];
    const b = points[i];
    if (a && b) yield [a, b];
  }
}

export const lengthOf = (points: readonly XY[]): number =>
  [...segmentsOf(points)].reduce((sum, [a, b]) => sum + distanceBetween(a, b), 0);

/** Points at even distances along a line, the first at `first`. */
export function pointsEvery(points: readonly XY[], first: number, spacing: number): Pose[] {
  const found: Pose[] = [];
  let next = first;
  for (const [a, b] of segmentsOf(points)) {
    const length = distanceBetween(a, b);
    for (; next < length; next += spacing) {
      const part = next / length;
      found.push({ at: [a[0] + (b[0] - a[0]) * part, a[1] + (b[1] - a[1]) * part], angle: angleOf(a, b) });
    }
    next -= length;
  }
  return found;
}

export function distanceTo(points: readonly XY[], [x, y]: XY): number {
  let least = Infinity;
  for (const [a, b] of segmentsOf(points)) {
    const dx = b[0] - a[0];
    const dy = b[1] - a[1];
    const part = clamp(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1), 0, 1);
    least = Math.min(least, distanceBetween([a[0] + dx * part, a[1] + dy * part], [x, y]));
  }
  return least;
}

/** A closed outline of a circle about `centre`, stretched by `straight` if it must hold more than a letter. */
export function capsule(centre: Pose, radius: number, straight = 0): XY[] {
  const half = (side: 1 | -1) =>
    Array.from({ length: 9 }, (_, i) => {
      const turn = (i / 8 - 0.5) * Math.PI;
      return offset(centre, side * (straight / 2 + radius * Math.cos(turn)), side * radius * Math.sin(turn));
    });
  return [...half(1), ...half(-1), offset(centre, straight / 2, -radius)];
}
