import type { Instant } from "#shared/base/units.ts";
import type { XY } from "./surface.ts";

/** A window on the sheet. `top` is a layout's y. */
export interface View {
  start: Instant;
  msPerPixel: number;
  top: number;
  width: number;
  height: number;
}

export const xOf = (view: View, time: Instant): number => (time - view.start) / view.msPerPixel;
export const timeAt = (view: View, x: number): Instant => view.start + x * view.msPerPixel;
export const endOf = (view: View): Instant => timeAt(view, view.width);

/** In a view's pixels. */
export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export const boxOf = (view: View): Box => ({ minX: 0, minY: 0, maxX: view.width, maxY: view.height });

export const touches = (a: Box, b: Box): boolean =>
  a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

export const encloses = (outer: Box, inner: Box): boolean =>
  outer.minX <= inner.minX && inner.maxX <= outer.maxX && outer.minY <= inner.minY && inner.maxY <= outer.maxY;

export const unionOf = (a: Box, b: Box): Box => ({
  minX: Math.min(a.minX, b.minX),
  minY: Math.min(a.minY, b.minY),
  maxX: Math.max(a.maxX, b.maxX),
  maxY: Math.max(a.maxY, b.maxY),
});

export const padded = (box: Box, by: number): Box => ({
  minX: box.minX - by,
  minY: box.minY - by,
  maxX: box.maxX + by,
  maxY: box.maxY + by,
});

/** A box's corners as a closed polyline. */
export const outlineOfBox = ({ minX, minY, maxX, maxY }: Box): XY[] => [
  [minX, minY],
  [maxX, minY],
  [maxX, maxY],
  [minX, maxY],
  [minX, minY],
];

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
