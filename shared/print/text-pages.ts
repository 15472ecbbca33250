import type { XY } from "#shared/drawing/surface.ts";
import { type Block, type Slice, slicesOf } from "./blocks.ts";
import { type Page, type PageSize, type PageSource, type PageSurface, pageSize } from "./page.ts";

const A4 = pageSize("A4", "upright", 0.86);
/** In points. */
const MARGIN = 40;
const GUTTER = 20;

/** Breaks a list of slices into columns of a given height. */
export function columnsOf(slices: readonly Slice[], height: number): Slice[][] {
  const columns: Slice[][] = [];
  for (let start = 0; start < slices.length; ) {
    const head = slices[start]?.head ?? [];
    let room = height - head.reduce((sum, slice) => sum + slice.height, 0);
    let end = start;
    let lastBreak = 0;
    for (let next = slices[end]; next && (end === start || next.height <= room); next = slices[++end]) {
      room -= next.height;
      if (!next.leads) lastBreak = end + 1;
    }
    if (end < slices.length && lastBreak > start) end = lastBreak;
    columns.push([...head, ...slices.slice(start, end)]);
    start = end;
  }
  return columns;
}

export function paintColumn(surface: PageSurface, column: readonly Slice[], [x, top]: XY): void {
  let y = top;
  for (const slice of column) {
    slice.paint(surface, [x, y]);
    y += slice.height;
  }
}

/** Headings, paragraphs and tables, flowing over as many pages as they need: A4, unless told otherwise. */
export const textPages =
  (blocks: readonly Block[], size: PageSize = A4, across = 1): PageSource =>
  (ruler) => {
    const margin = MARGIN / size.scale;
    const gutter = GUTTER / size.scale;
    const width = (size.width - 2 * margin - (across - 1) * gutter) / across;
    const columns = columnsOf(slicesOf(ruler, blocks, width), size.height - 2 * margin);
    return Array.from(
      { length: Math.ceil(columns.length / across) },
      (_, page): Page => ({
        ...size,
        paint(surface) {
          for (const [i, column] of columns.slice(page * across, (page + 1) * across).entries())
            paintColumn(surface, column, [margin + i * (width + gutter), margin]);
        },
      }),
    );
  };
