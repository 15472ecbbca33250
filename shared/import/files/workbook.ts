import { zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { DAY_MS, SECOND_MS } from "#shared/base/units.ts";
import { timeCellText } from "../cells/times.ts";
import { pastImportLimit, Unreadable } from "../import-log.ts";
import type { Source } from "./source.ts";

/** Excel keeps a time of day as a moment of this day, and a time past 24:00 in the days after it. */
const EXCEL_ZEROS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];

/** A cell as a person would have typed it, so that one set of readers serves workbooks and CSV. */
function cellText(value: unknown): string {
  if (typeof value === "number") return String(Number(value.toPrecision(14)));
  if (!(value instanceof Date)) return String(value ?? "");
  const time = Math.round(value.getTime() / SECOND_MS) * SECOND_MS;
  if (Number.isNaN(time)) return "#VALUE!";
  const zero = EXCEL_ZEROS.find((start) => time >= start && time < start + 7 * DAY_MS);
  if (zero !== undefined) return timeCellText((time - zero) / SECOND_MS);
  return new Date(time).toISOString().slice(0, time % DAY_MS === 0 ? 10 : 19);
}

/** A is 1, and AA is 27. */
const columnNumber = (letters: string) => [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);

/** The workbook reader fills in every cell up to the furthest, so one stray cell could take all memory. */
async function cellsSpannedBy(part: Source): Promise<number> {
  const decoder = new TextDecoder();
  let rows = 0;
  let columns = 0;
  let tail = "";
  for await (const chunk of part.chunks()) {
    const text = tail + decoder.decode(chunk, { stream: true });
    for (const [, letters = "", row] of text.matchAll(/<(?:\w+:)?c [^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!\/)>/g)) {
      rows = Math.max(rows, Number(row));
      columns = Math.max(columns, columnNumber(letters));
    }
    tail = text.slice(-200);
  }
  return rows * columns;
}

/** The reader would unpack a large part in a worker made from text, which the page's security policy forbids. */
async function uncompressed(parts: readonly Source[]): Promise<Blob> {
  const contents: [string, Uint8Array][] = [];
  for (const part of parts) {
    const bytes = new Uint8Array(part.size);
    let filled = 0;
    for await (const chunk of part.chunks()) {
      bytes.set(chunk, filled);
      filled += chunk.length;
    }
    contents.push([part.name, bytes]);
  }
  return new Blob([zipSync(Object.fromEntries(contents), { level: 0 })]);
}

export async function workbookSheets(file: string, parts: readonly Source[]) {
  const { spreadsheetBytes, spreadsheetCells } = IMPORT_LIMITS;
  if (parts.reduce((sum, part) => sum + part.size, 0) > spreadsheetBytes)
    throw pastImportLimit({ file }, "Unpacked, the workbook", spreadsheetBytes, "byte");
  let cells = 0;
  for (const part of parts) cells += await cellsSpannedBy(part);
  if (cells > spreadsheetCells)
    throw pastImportLimit({ file }, "Out to its furthest cell, the workbook", spreadsheetCells, "cell");
  try {
    return (await readXlsxFile(await uncompressed(parts))).map(({ sheet, data }) => ({
      sheet,
      rows: data.map((row) => row.map(cellText)),
    }));
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    throw new Unreadable({ file }, `The workbook cannot be read (${cause}).`, "Save it again, as XLSX or CSV.");
  }
}
