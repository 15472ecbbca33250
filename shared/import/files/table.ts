import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { plainName } from "../../network/names.ts";
import { type ImportLog, quoted, tooManyCells, type Where } from "../import-log.ts";
import type { CsvRow } from "./csv.ts";
import type { Worksheet } from "./sheets.ts";

/** Each column's headings: first the one that Plotline writes, then others that people use. */
export type Columns<Key extends string> = Record<Key, readonly string[]>;

/** A row by its columns. A column that the sheet lacks is empty. */
export type TableRow<Key extends string> = Record<Key, string> & Where;

/** "Train No.", "train_no" and "TrainNo" are one heading. */
export const headingKey = (heading: string): string => plainName(heading).replaceAll(" ", "");

const keysOf = <Key extends string>(columns: Columns<Key>) => Object.keys(columns) as Key[];

export function columnNamed<Key extends string>(columns: Columns<Key>, heading: string): Key | undefined {
  const wanted = headingKey(heading);
  return keysOf(columns).find((key) => columns[key].some((known) => headingKey(known) === wanted));
}

/** The first row, below any title, whose headings are `enough`. */
export function findHeader<Key extends string>(
  sheet: Worksheet,
  columns: Columns<Key>,
  enough: (has: (key: Key) => boolean) => boolean,
): CsvRow | undefined {
  return sheet.rows.slice(0, IMPORT_LIMITS.rowsAboveHeader + 1).find(({ cells }) => {
    const keys = cells.map((cell) => columnNamed(columns, cell));
    return enough((key) => keys.includes(key));
  });
}

/** The rows below the header. A header repeated further down, as on each printed page, is passed over. */
export function rowsBelow<Key extends string>(header: CsvRow, sheet: Worksheet, columns: Columns<Key>, log: ImportLog) {
  const { file } = sheet;
  const below = sheet.rows.filter(
    ({ row, cells }) => row > header.row && cells.some((cell, at) => cell !== header.cells[at]),
  );
  const keys = header.cells.map((cell) => columnNamed(columns, cell));
  for (const [index, heading] of header.cells.entries()) {
    const key = keys[index];
    const where = { file, row: header.row };
    if (key && keys.indexOf(key) < index)
      log.error(where, `Two columns are for ${quoted(columns[key][0] ?? key)}.`, "Remove or rename one of them.");
    if (!key && below.some(({ cells }) => cells[index])) {
      const known = keysOf(columns).map((each) => columns[each][0]);
      const column = heading ? `The column ${quoted(heading)}` : `Column ${index + 1} has no heading, and`;
      log.warn(where, `${column} was not read.`, `If it matters, head it as one of: ${known.join(", ")}.`);
    }
  }
  const positions = keysOf(columns).map((key) => [key, keys.indexOf(key)] as const);
  return below.map(({ row, cells }) => {
    if (cells.slice(keys.length).some(Boolean)) log.report({ file, row }, tooManyCells());
    return { ...Object.fromEntries(positions.map(([key, at]) => [key, cells[at] ?? ""])), file, row } as TableRow<Key>;
  });
}

/** A header and rows to write. */
export function withHeader<Key extends string>(
  columns: Columns<Key>,
  rows: Partial<Record<NoInfer<Key>, string | number>>[],
): string[][] {
  const keys = keysOf(columns);
  return [keys.map((key) => columns[key][0] ?? key), ...rows.map((row) => keys.map((key) => String(row[key] ?? "")))];
}
