import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { type ImportLog, pastImportLimit } from "../import-log.ts";
import { type CsvRow, csvRows, unescapeFormula } from "./csv.ts";
import type { Source } from "./source.ts";
import { workbookSheets } from "./workbook.ts";

/** A CSV file or one sheet of a workbook: its rows that are not empty, with every cell tidied. */
export interface Worksheet {
  file: string;
  rows: CsvRow[];
}

const tidy = (cell: string): string =>
  unescapeFormula(
    cell
      .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
      .trim()
      .replace(/^="(.*)"$/, "$1")
      .replace(/\s+/g, " ")
      .normalize(),
  );

const tidied = (rows: CsvRow[]): CsvRow[] =>
  rows.map(({ row, cells }) => ({ row, cells: cells.map(tidy) })).filter(({ cells }) => cells.some(Boolean));

async function sheetsIn(source: Source, log: ImportLog): Promise<Worksheet[]> {
  const { spreadsheetBytes, spreadsheetRows, spreadsheetCells } = IMPORT_LIMITS;
  const file = source.name;
  if (source.size > spreadsheetBytes) throw pastImportLimit({ file }, "The file", spreadsheetBytes, "byte");
  if (source.workbook)
    return (await workbookSheets(file, source.workbook)).map(({ sheet, rows }) => ({
      file: `${file} (${sheet})`,
      rows: tidied(rows.map((cells, index) => ({ row: index + 1, cells }))),
    }));
  const batches: CsvRow[][] = [];
  let cells = 0;
  for await (const batch of csvRows(source, log, spreadsheetRows)) {
    cells += batch.reduce((sum, row) => sum + row.cells.length, 0);
    if (cells > spreadsheetCells) throw pastImportLimit({ file }, "The file", spreadsheetCells, "cell");
    batches.push(tidied(batch));
  }
  return [{ file, rows: batches.flat() }];
}

/** Every sheet that has anything on it. Among several files, only those named as spreadsheets are read. */
export async function readSheets(sources: readonly Source[], log: ImportLog): Promise<Worksheet[]> {
  const sheets: Worksheet[] = [];
  for (const source of sources) {
    const named = /\.(csv|tsv|txt)$/i.test(source.name);
    if (source.size === 0) log.warn({ file: source.name }, "The file is empty.", "If it should not be, save it again.");
    else if (source.workbook || named || (sources.length === 1 && !/\.(zip|xlsx)$/i.test(source.name)))
      sheets.push(...(await sheetsIn(source, log)));
    else
      log.warn(
        { file: source.name },
        "It was not read: it is not a CSV file, or it is a zip or workbook inside a zip.",
        "If it belongs to the import, unpack it or save it as CSV.",
      );
  }
  return sheets.filter((sheet) => sheet.rows.length > 0);
}
