import type { Font } from "#shared/drawing/surface.ts";
import type { Ruler } from "./page.ts";

/** Text in lines no wider than `width`. A word is broken only if it is wider than a line. */
export function wrap(ruler: Ruler, text: string, font: Font, width: number): string[] {
  const fits = (words: string) => ruler.widthOf(words, font) <= width;
  return text.split(/\r?\n/).flatMap((paragraph) => {
    if (fits(paragraph)) return paragraph;
    const lines: string[] = [];
    let line = "";
    const add = (piece: string, gap: string) => {
      if (line && !fits(line + gap + piece)) lines.push(line);
      else if (line) piece = line + gap + piece;
      line = piece;
    };
    for (const word of paragraph.split(" "))
      for (const [i, piece] of (fits(word) ? [word] : [...word.normalize()]).entries()) add(piece, i === 0 ? " " : "");
    return [...lines, line];
  });
}

/** Cuts text to a width, with an ellipsis. Only for a name that is given in full elsewhere or known by its start. */
export function shortened(ruler: Ruler, text: string, font: Font, width: number): string {
  if (ruler.widthOf(text, font) <= width) return text;
  const kept = [...text];
  while (kept.length > 1 && ruler.widthOf(`${kept.join("")}…`, font) > width) kept.pop();
  return `${kept.join("")}…`;
}
