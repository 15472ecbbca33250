import type { Box } from "./view.ts";

export type XY = readonly [x: number, y: number];

export interface Paint {
  /** As #rrggbb. */
  colour: string;
  opacity?: number;
}

export interface StrokeStyle extends Paint {
  width: number;
  dash?: readonly number[];
}

export interface Font {
  size: number;
  bold: boolean;
}

interface TextStyle extends Font {
  colour: string;
  /** In radians, clockwise. */
  angle: number;
}

/** The drawing operations that a canvas or a PDF page must provide. */
export interface Surface {
  stroke(points: readonly XY[], style: StrokeStyle): void;
  fill(polygon: readonly XY[], paint: Paint): void;
  rectangle(box: Box, paint: Paint): void;
  /** `at` is the left end of the line through the middle of the capitals. */
  text(text: string, at: XY, style: TextStyle): void;
  widthOf(text: string, font: Font): number;
}
