import { BadCell, quoted } from "../import-log.ts";

const bare = (cell: string) => cell.replace(/ ?(km\/h|kmh|kph|km|m)$/i, "").replace(/(?<=\d)[ '’](?=\d{3}\b)/g, "");

/** Exactly three digits follow the mark, so it may be a decimal mark or a thousands separator. */
const EITHER_WAY = /^[1-9][.,]\d{3}$/;

/** Reads kilometres as whole metres. The column's other figures settle whether 1,234 has a decimal comma. */
export function kilometreReader(cells: readonly string[]): (cell: string) => number {
  const marks = new Set(
    cells.map(bare).flatMap((text) => (EITHER_WAY.test(text) ? [] : (/([.,])\d+$/.exec(text)?.[1] ?? []))),
  );

  return (cell) => {
    let text = bare(cell)
      .replace(/^(\d+)\+(\d{3})$/, "$1.$20")
      .replace(/^(\d)[.,](\d{3}[.,]\d+)$/, "$1$2");
    if (EITHER_WAY.test(text)) {
      const mark = text.charAt(1);
      if (marks.size === 1 && !marks.has(mark)) text = text.replace(mark, "");
      else if (mark === "," && marks.size !== 1)
        throw new BadCell(
          `${quoted(cell)} could have a decimal comma, or be in thousands.`,
          "Write it with a decimal point, or with no comma.",
        );
    }
    if (!/^(\d+([.,]\d*)?|[.,]\d+)$/.test(text) || /\d ?m$/i.test(cell))
      throw new BadCell(`${quoted(cell)} is not a distance in kilometres.`, "Write it as 12.35, counting up from 0.");
    return Math.round(Number(text.replace(",", ".")) * 1000);
  };
}

/** A count, a speed or a length in metres. A mark before three digits is a thousands separator. */
export function readWhole(cell: string): number {
  const text = bare(cell)
    .replace(/^([1-9]\d?)[.,](\d{3})\b/, "$1$2")
    .replace(/[.,]0+$/, "");
  if (!/^\d{1,9}$/.test(text)) throw new BadCell(`${quoted(cell)} is not a whole number.`, "Write it in digits alone.");
  return Number(text);
}
