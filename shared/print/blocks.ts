import type { Font, Surface, XY } from "#shared/drawing/surface.ts";
import { BLACK, GREY, type PageSurface, RULE, type Ruler, SHADE } from "./page.ts";
import { wrap } from "./wrap.ts";

/** A line break in the text starts a new line. */
export type Cell = string | { text: string; bold?: boolean; crossed?: boolean; highlight?: string };

interface Column {
  title: string;
  /** Its share of the width, against the others'. 1 unless given. */
  share?: number;
}

/** What a page of text is made of. A table whose columns have no titles has no head. */
export type Block =
  | { kind: "title" | "heading" | "paragraph" | "small"; text: string }
  | { kind: "table"; columns: readonly Column[]; rows: readonly (readonly Cell[])[] }
  | { kind: "figure"; width: number; height: number; caption: string; paint(surface: Surface): void };

/** A horizontal strip of a column, which is never split between columns. */
export interface Slice {
  height: number;
  paint(surface: PageSurface, corner: XY): void;
  /** Keep with the next slice: this one must not end a column. */
  leads?: boolean;
  /** The table's head, which is repeated above this slice if it starts a column. */
  head?: Slice[];
}

const STYLES = {
  title: { size: 20, bold: true, colour: BLACK, above: 4, below: 6 },
  heading: { size: 13, bold: true, colour: BLACK, above: 14, below: 3 },
  paragraph: { size: 11, bold: false, colour: BLACK, above: 2, below: 4 },
  small: { size: 10, bold: false, colour: GREY, above: 2, below: 2 },
};
const CELL = { size: 10.5, side: 4, pad: 2.5 };
const LEADING = 1.3;
/** A row of more lines than this may be divided between columns. */
const LINES_KEPT_TOGETHER = 8;

const gap = (height: number, leads: boolean): Slice => ({ height, leads, paint() {} });

function textSlices(ruler: Ruler, kind: keyof typeof STYLES, text: string, width: number): Slice[] {
  const style = { ...STYLES[kind], angle: 0 };
  const height = style.size * LEADING;
  const lines = wrap(ruler, text, style, width).map(
    (line): Slice => ({
      height,
      leads: style.bold,
      paint: (surface, [x, y]) => surface.text(line, [x, y + height / 2], style),
    }),
  );
  return [gap(style.above, true), ...lines, gap(style.below, style.bold)];
}

function paintWords(surface: Surface, line: string, [x, y]: XY, font: Font, cell: Exclude<Cell, string>): void {
  const band = (reach: number) => ({
    minX: x,
    maxX: x + surface.widthOf(line, font),
    minY: y - reach,
    maxY: y + reach,
  });
  if (cell.highlight) surface.rectangle(band(font.size / 2 + 1), { colour: cell.highlight, opacity: 0.45 });
  surface.text(line, [x, y], { ...font, colour: BLACK, angle: 0 });
  if (cell.crossed) surface.rectangle(band(0.35), { colour: BLACK });
}

function rowSlices(ruler: Ruler, row: readonly Cell[], edges: readonly number[], shaded: boolean): Slice[] {
  const width = edges.at(-1) ?? 0;
  const cells = row.map((given, i) => {
    const cell = typeof given === "string" ? { text: given } : given;
    const font = { size: CELL.size, bold: !!cell.bold };
    const [left = 0, right = width] = edges.slice(i);
    return { cell, font, left, lines: wrap(ruler, cell.text, font, right - left - 2 * CELL.side) };
  });
  const count = Math.max(1, ...cells.map(({ lines }) => lines.length));
  return Array.from({ length: count }, (_, i): Slice => {
    const above = i === 0 ? CELL.pad : 0;
    const last = i === count - 1;
    const height = above + CELL.size * LEADING + (last ? CELL.pad : 0);
    return {
      height,
      leads: shaded || (!last && count <= LINES_KEPT_TOGETHER),
      paint(surface, [x, y]) {
        const box = { minX: x, maxX: x + width, minY: y, maxY: y + height };
        if (shaded) surface.rectangle(box, { colour: SHADE });
        if (last) surface.rectangle({ ...box, minY: box.maxY - 0.5 }, { colour: RULE });
        const middle = y + above + (CELL.size * LEADING) / 2;
        for (const { cell, font, left, lines } of cells)
          if (lines[i]) paintWords(surface, lines[i], [x + left + CELL.side, middle], font, cell);
      },
    };
  });
}

function tableSlices(ruler: Ruler, { columns, rows }: Block & { kind: "table" }, width: number): Slice[] {
  const shareOf = (some: readonly Column[]) => some.reduce((sum, { share = 1 }) => sum + share, 0);
  const edges = [...columns.map((_, i) => (width * shareOf(columns.slice(0, i))) / shareOf(columns)), width];
  const titles = columns.map(({ title }) => ({ text: title, bold: true }));
  const head = titles.some(({ text }) => text) ? rowSlices(ruler, titles, edges, true) : [];
  const body = rows.flatMap((row) => rowSlices(ruler, row, edges, false)).map((slice) => ({ ...slice, head }));
  return [...head, ...body, gap(4, false)];
}

function figureSlice(ruler: Ruler, figure: Block & { kind: "figure" }, width: number): Slice {
  const style = { ...STYLES.paragraph, angle: 0 };
  const lines = wrap(ruler, figure.caption, style, width - figure.width - 10);
  return {
    height: Math.max(figure.height, lines.length * style.size * LEADING) + 4,
    paint(surface, [x, y]) {
      surface.within({ minX: x, minY: y, maxX: x + figure.width, maxY: y + figure.height }, () =>
        figure.paint(surface),
      );
      for (const [i, line] of lines.entries())
        surface.text(line, [x + figure.width + 10, y + (i + 0.7) * style.size * LEADING], style);
    },
  };
}

export const slicesOf = (ruler: Ruler, blocks: readonly Block[], width: number): Slice[] =>
  blocks.flatMap((block) => {
    if (block.kind === "table") return tableSlices(ruler, block, width);
    if (block.kind === "figure") return figureSlice(ruler, block, width);
    return textSlices(ruler, block.kind, block.text, width);
  });
