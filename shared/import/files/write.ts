import writeXlsxFile from "write-excel-file/universal";

/** A sheet to write: its name, then its header and rows. */
export type NamedRows = [name: string, rows: string[][]];

const WIDEST_COLUMN = 50;

/** Every cell is text, so Excel changes nothing and runs nothing. */
export function workbookOf(sheets: readonly NamedRows[]): Promise<Blob> {
  const widthOf = (rows: string[][], column: number) =>
    Math.min(WIDEST_COLUMN, 2 + rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0));
  return writeXlsxFile(
    sheets.map(([sheet, rows]) => ({
      sheet,
      stickyRowsCount: 1,
      columns: rows[0]?.map((_, column) => ({ width: widthOf(rows, column) })),
      data: rows.map((cells, index) =>
        cells.map((value) => (index === 0 ? { value, fontWeight: "bold" as const } : value || null)),
      ),
    })),
  ).toBlob();
}
