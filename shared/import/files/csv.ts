import Papa from "papaparse";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { type ImportLog, pastImportLimit, Unreadable } from "../import-log.ts";
import type { Source } from "./source.ts";
import { textOf } from "./text.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_CHARACTERS = 32_000;

export interface CsvRow {
  /** As a spreadsheet would number it, empty rows included. */
  row: number;
  cells: string[];
}

/** The delimiter that splits the most rows, then into the most cells. Titles and decimal commas do not mislead that. */
function delimiterOf(sample: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const split = Papa.parse<string[]>(sample, { delimiter, newline: "\n" }).data.filter((cells) => cells.length > 1);
    return { delimiter, rows: split.length, cells: split.flat().length };
  });
  return scored.sort((a, b) => b.rows - a.rows || b.cells - a.cells)[0]?.delimiter ?? ",";
}

/** A CSV file's rows that are not empty, a batch at a time, in memory that does not grow with the file. */
export async function* csvRows(source: Source, log: ImportLog, mostRows: number): AsyncGenerator<CsvRow[]> {
  const file = source.name;
  let parser: Papa.Parser | undefined;
  let pending = "";
  let count = 0;
  let lastFilled = 0;

  const take = (more: boolean): CsvRow[] => {
    parser ??= new Papa.Parser({ delimiter: delimiterOf(pending.slice(0, SAMPLE_CHARACTERS)), newline: "\n" });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(pending, 0, more);
    const first = count + 1;
    count += data.length;
    pending = pending.slice(meta.cursor);
    const misquoted = errors.find(({ row = 0 }) => !more || row < data.length);
    if (misquoted || pending.length > IMPORT_LIMITS.rowCharacters)
      throw new Unreadable(
        { file, row: first + (misquoted?.row ?? data.length) },
        misquoted
          ? "A quotation mark is out of place, or is never closed."
          : `The row runs on past ${IMPORT_LIMITS.rowCharacters.toLocaleString("en")} characters.`,
        "Look for a stray quotation mark. One inside a quoted cell must be written twice.",
      );
    if (count > mostRows + 1) throw pastImportLimit({ file }, "The file", mostRows, "row");
    const rows = data
      .map((cells, index) => ({ row: first + index, cells }))
      .filter(({ cells }) => cells.some((cell) => cell.trim()));
    lastFilled = rows.at(-1)?.row ?? lastFilled;
    if (count - lastFilled > IMPORT_LIMITS.spreadsheetRows)
      throw pastImportLimit({ file, row: lastFilled + 1 }, "A run of empty rows", IMPORT_LIMITS.spreadsheetRows, "row");
    return rows;
  };

  for await (const text of textOf(source, log)) {
    pending += text;
    if (pending.length >= SAMPLE_CHARACTERS) yield take(true);
  }
  yield take(false);
}

/** A spreadsheet would run a cell that starts with one of these. A leading apostrophe keeps it as text. */
const FORMULA = /^'*[=+\-@]/;

/** Undoes what `csvText` does to a cell that looks like a formula. */
export const unescapeFormula = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

/** With the byte-order mark that tells Excel it is UTF-8. */
export const csvText = (rows: string[][]): string => `\ufeff${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n`;
