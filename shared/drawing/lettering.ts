import type { Writing } from "./mark.ts";
import type { Palette } from "./palette.ts";
import { capsule, offset, type Pose } from "./polyline.ts";
import type { Font, Surface } from "./surface.ts";

interface Piece {
  writing: Writing;
  /** Its left end and its middle, from the block's top left corner. */
  x: number;
  y: number;
  width: number;
  textWidth: number;
}

/** Words set in rows. */
export interface WordBlock {
  pieces: Piece[];
  width: number;
  height: number;
}

const FONTS = {
  small: { size: 10, bold: false },
  plain: { size: 11, bold: false },
  strong: { size: 11.5, bold: true },
} satisfies Record<string, Font>;
const WORD_GAP = 4;
const TICK_WIDTH = 7;
const CIRCLE_RADIUS = 8;

const fontOf = (writing: Writing): Font => FONTS[writing.size ?? "plain"];
const ticksIn = ({ text }: Writing): number => (/^✓+$/.test(text) ? text.length : 0);
const heightOf = (writing: Writing): number =>
  writing.circled ? 2 * CIRCLE_RADIUS + 1 : Math.ceil(fontOf(writing).size) + 1;

/** Sets words in rows no wider than `mostWidth`, where they can be broken. */
export function setWords(surface: Surface, words: readonly Writing[], mostWidth = Infinity): WordBlock {
  const measure = (writing: Writing) =>
    ticksIn(writing) ? ticksIn(writing) * TICK_WIDTH + 3 : surface.widthOf(writing.text, fontOf(writing));
  const broken = words.flatMap((writing) =>
    writing.circled || measure(writing) <= mostWidth
      ? [writing]
      : writing.text.split(" ").map((text) => ({ ...writing, text })),
  );
  const block: WordBlock = { pieces: [], width: 0, height: 0 };
  let row: Piece[] = [];
  let x = 0;
  const endRow = () => {
    const height = Math.max(0, ...row.map((piece) => heightOf(piece.writing)));
    for (const piece of row) piece.y = block.height + height / 2;
    block.height += height;
    row = [];
    x = 0;
  };
  for (const writing of broken) {
    const textWidth = measure(writing);
    const width = writing.circled ? Math.max(2 * CIRCLE_RADIUS, textWidth + 7) : textWidth;
    if (x > 0 && x + width > mostWidth) endRow();
    const piece = { writing, x, y: 0, width, textWidth };
    row.push(piece);
    block.pieces.push(piece);
    block.width = Math.max(block.width, x + width);
    x += width + WORD_GAP;
  }
  endRow();
  return block;
}

function paintPiece(surface: Surface, palette: Palette, { writing, width, textWidth }: Piece, centre: Pose): void {
  const colour = palette.inks[writing.ink];
  const across = width / 2;
  const down = heightOf(writing) / 2;
  const outline = writing.circled
    ? capsule(centre, CIRCLE_RADIUS, width - 2 * CIRCLE_RADIUS)
    : [
        offset(centre, -across - 1, 1 - down),
        offset(centre, across + 1, 1 - down),
        offset(centre, across + 1, down - 1),
        offset(centre, -across - 1, down - 1),
      ];
  // The lines beneath fade, so that words stay legible and no line seems to stop.
  surface.fill(outline, { colour: palette.paper, opacity: writing.circled ? 0.95 : 0.72 });
  if (writing.highlight)
    surface.fill(outline, {
      colour: palette.highlighters[writing.highlight],
      opacity: palette.highlighterOpacity.line,
    });
  if (writing.circled) surface.stroke(outline, { colour, width: 1.2 });
  for (let tick = 0; tick < ticksIn(writing); tick++) {
    const x = tick * TICK_WIDTH - textWidth / 2;
    surface.stroke([offset(centre, x, 0), offset(centre, x + 3, 4), offset(centre, x + 9, -5)], { colour, width: 1.5 });
  }
  if (!ticksIn(writing))
    surface.text(writing.text, offset(centre, -textWidth / 2, 0), { ...fontOf(writing), colour, angle: centre.angle });
  const rise = writing.circled ? down - 1 : 2;
  if (writing.crossed)
    surface.stroke([offset(centre, -across - 1, rise), offset(centre, across + 1, -rise)], {
      colour,
      width: writing.circled ? 1.2 : 0.8,
    });
}

export function paintBlock(surface: Surface, palette: Palette, block: WordBlock, centre: Pose): void {
  for (const piece of block.pieces) {
    const at = offset(centre, piece.x + piece.width / 2 - block.width / 2, piece.y - block.height / 2);
    paintPiece(surface, palette, piece, { at, angle: centre.angle });
  }
}
