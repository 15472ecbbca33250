import { append } from "#shared/base/records.ts";
import { timeReader } from "../cells/times.ts";
import { trainNumberIn } from "../draft.ts";
import type { CsvRow } from "../files/csv.ts";
import type { Worksheet } from "../files/sheets.ts";
import { findHeader, rowsBelow } from "../files/table.ts";
import type { ImportLog } from "../import-log.ts";
import { CALL_COLUMNS_READ } from "./columns.ts";
import { type SheetTrain, stationCache } from "./sheet-trains.ts";

const CALENDAR_COLUMNS = ["days", "from", "until", "also", "except"] as const;

export const callsHeader = (sheet: Worksheet): CsvRow | undefined =>
  findHeader(
    sheet,
    CALL_COLUMNS_READ,
    (has) => has("train") && has("place") && (has("arrive") || has("depart") || has("time")),
  );

/**
 * A row for each call, in the order in which the train makes them. What is said of the train may be on its first row
 * alone. The same number with other days is another train.
 */
export function readCallRows(sheet: Worksheet, header: CsvRow, log: ImportLog) {
  const rows = rowsBelow(header, sheet, CALL_COLUMNS_READ, log);
  const readTime = timeReader(rows.flatMap(({ arrive, depart, time }) => [arrive, depart, time]));
  const stationNamed = stationCache();
  const byNumber = new Map<string, SheetTrain[]>();
  let current: SheetTrain | undefined;

  for (const cells of rows) {
    const { file, row } = cells;
    const where = { file, row };
    if (!cells.place) {
      const timed = cells.arrive || cells.depart || cells.time;
      if (timed) log.error(where, "The row has a time but no place.", "Fill in the place.");
      else log.warn(where, "The row has no place and no time, and was not read.", "If it is a call, fill them in.");
      continue;
    }
    const number = trainNumberIn(cells.train) || cells.train || (current?.cells.train ?? "");
    const namesakes = byNumber.get(number) ?? [];
    const saysDays = CALENDAR_COLUMNS.some((column) => cells[column]);
    current = saysDays
      ? namesakes.find((train) => CALENDAR_COLUMNS.every((column) => train.cells[column] === cells[column]))
      : namesakes.at(-1);
    if (!current) {
      current = { file, row, cells: { ...cells, train: number }, calls: [] };
      append(byNumber, number, current);
    }
    for (const column of ["kind", "electric"] as const) {
      current.cells[column] ||= cells[column];
      if (cells[column] && cells[column].toLowerCase() !== current.cells[column].toLowerCase())
        log.error(where, `Train ${number} has two answers under "${column}".`, "Give one, on its first row.");
    }
    const [arrive, depart] = [cells.arrive, cells.depart || cells.time].map((cell) =>
      log.attempt(where, () => readTime(cell)),
    );
    current.calls.push({ station: stationNamed(cells.place, where), row: row ?? 0, arrive, depart });
  }
  return {
    trains: [...byNumber.values()].flat(),
    name: rows.find((row) => row.name)?.name,
    clock: rows.find((row) => row.clock),
  };
}
