import type { Surface } from "#shared/drawing/surface.ts";
import type { Box } from "#shared/drawing/view.ts";

/** Short side and long side, in points. */
const PAPERS = {
  A4: [595.28, 841.89],
  A3: [841.89, 1190.55],
  A2: [1190.55, 1683.78],
  A1: [1683.78, 2383.94],
  A0: [2383.94, 3370.39],
} as const;

/** A page's size in the painter's pixels, and how many points each of them takes. */
export interface PageSize {
  width: number;
  height: number;
  scale: number;
}

export function pageSize(paper: keyof typeof PAPERS, way: "upright" | "across", scale: number): PageSize {
  const [short, long] = PAPERS[paper];
  const [width, height] = way === "upright" ? [short, long] : [long, short];
  return { width: width / scale, height: height / scale, scale };
}

export interface PageSurface extends Surface {
  /** Paints with the box's corner as the origin, and nothing outside the box. */
  within(box: Box, paint: () => void): void;
}

export interface Page extends PageSize {
  paint(surface: PageSurface): void;
}

export type Ruler = Pick<Surface, "widthOf">;

/** Lays out a run of pages. All are laid out before any is painted, so that each can say how many there are. */
export type PageSource = (ruler: Ruler) => Page[];

export const BLACK = "#000000";
export const GREY = "#4a4f55";
export const RULE = "#9aa0a6";
export const SHADE = "#e9ebe7";
