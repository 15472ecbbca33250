import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { isBlank, timeReader } from "../cells/times.ts";
import { type DraftCall, trainNumberIn } from "../draft.ts";
import type { CsvRow } from "../files/csv.ts";
import type { Worksheet } from "../files/sheets.ts";
import { columnNamed, headingKey } from "../files/table.ts";
import { type ImportLog, quoted } from "../import-log.ts";
import { CALL_COLUMNS, TRAIN_COLUMNS } from "./columns.ts";
import { type SheetTrain, stationCache } from "./sheet-trains.ts";
import { pastMidnight, timingFault } from "./timings.ts";

const EVENTS = { arrive: CALL_COLUMNS.arrive, depart: CALL_COLUMNS.depart };
/** These count only in a column of their own: "A" may be a station, and so may "Arthur's Pass". */
const EVENTS_ASIDE = { arrive: ["a", ...EVENTS.arrive], depart: ["d", "pass", ...EVENTS.depart] };
const EVENT_SUFFIX = / \(?(arr|arrive|arrives|arrival|dep|depart|departs|departure)\.?\)?$/i;
/** Headings of columns beside the stations that hold no train. */
const ASIDES = ["", "km", "kms", "kilometres", "distance", "miles", "arrdep", "ad", "event"];

const BLANK_TRAIN = { kind: "", electric: "", days: "", from: "", until: "", also: "", except: "" };

const isLabel = (cell: string) => ["train", "place"].includes(columnNamed(CALL_COLUMNS, cell) ?? "");
const isTrain = (heading: string) => !ASIDES.includes(headingKey(heading)) && !isLabel(heading);

/** A row of train numbers: "Station" or "Train" and then the numbers, or numbers alone over an empty corner. */
function isHeader({ cells }: CsvRow, first: boolean): boolean {
  const trains = cells.filter(isTrain);
  if (trains.some((cell) => columnNamed(CALL_COLUMNS, cell)) || !trains.some(trainNumberIn)) return false;
  return cells.some(isLabel) || (first && !cells[0] && trains.every((cell) => /\d/.test(cell) && trainNumberIn(cell)));
}

export const acrossHeader = (sheet: Worksheet): CsvRow | undefined => {
  const top = sheet.rows.slice(0, IMPORT_LIMITS.rowsAboveHeader + 1);
  return top.find((row) => isHeader(row, false)) ?? top.find((row) => isHeader(row, true));
};

/** A column is read downwards, unless its times only make sense, or make a shorter run, read upwards. */
function inRunningOrder(calls: DraftCall[]): DraftCall[] {
  const duration = (order: DraftCall[]) => {
    const timed = pastMidnight(order);
    return timingFault(timed) ? Infinity : (timed.at(-1)?.depart ?? 0) - (timed[0]?.arrive ?? 0);
  };
  const upwards = calls.toReversed();
  // Read upwards, a station's "arr" and "dep" rows may stand either way round.
  const relabelled = upwards.map((call, at) => {
    const next = upwards[at + 1];
    const before = upwards[at - 1];
    if (next?.station === call.station && next.arrive !== undefined) return next;
    return before?.station === call.station && call.arrive !== undefined ? before : call;
  });
  return [calls, upwards, relabelled]
    .map((order) => ({ order, takes: duration(order) }))
    .reduce((best, each) => (each.takes < best.takes ? each : best)).order;
}

/** One header row and the stations under it. */
function readBlock(file: string, header: CsvRow, rows: CsvRow[], log: ImportLog): SheetTrain[] {
  const columns = header.cells.flatMap((heading, at) => (isTrain(heading) ? [at] : []));
  const corner = header.cells.findIndex(isLabel);
  const labelAt = corner >= 0 ? corner : (rows[0]?.cells.findIndex(Boolean) ?? 0);
  const readTime = timeReader(
    rows.flatMap(({ cells }) =>
      columnNamed(TRAIN_COLUMNS, cells[labelAt] ?? "") ? [] : columns.map((at) => cells[at] ?? ""),
    ),
  );
  const stationNamed = stationCache();
  const trains = columns.map((at): SheetTrain & { at: number } => {
    const cells = { ...BLANK_TRAIN, train: header.cells[at] ?? "" };
    return { at, file, row: header.row, cells, rows: {}, calls: [] };
  });

  let name = "";
  for (const { row, cells } of rows) {
    const where = { file, row };
    const label = cells[labelAt] ?? "";
    const about = columnNamed(TRAIN_COLUMNS, label);
    if (about) {
      for (const train of trains) {
        train.cells[about] = cells[train.at] ?? "";
        train.rows = { ...train.rows, [about]: row };
      }
      continue;
    }
    const asides = cells.filter((_, at) => at !== labelAt && !columns.includes(at));
    const event =
      columnNamed(EVENTS, EVENT_SUFFIX.exec(label)?.[1] ?? label) ??
      asides.map((cell) => columnNamed(EVENTS_ASIDE, cell)).find(Boolean);
    const stray = cells.find((cell, at) => at !== labelAt && !header.cells[at] && /^\d+:\d\d/.test(cell));
    if (stray)
      log.error(
        where,
        `${quoted(stray)} is in a column with no train number.`,
        "Head the column with the train's number.",
      );
    // A row with no name of its own is the departure from the station above.
    if (label && !columnNamed(EVENTS, label)) name = label.replace(EVENT_SUFFIX, "");
    for (const train of trains) {
      const cell = cells[train.at] ?? "";
      const time = isBlank(cell) ? undefined : log.attempt(where, () => readTime(cell));
      if (time !== undefined) train.calls.push({ station: stationNamed(name, where), row, [event ?? "depart"]: time });
    }
  }
  return trains.map((train) => ({ ...train, calls: inRunningOrder(train.calls) }));
}

/** Stations down and trains across. Another header row starts another block, as for the other direction. */
export function readTrainsAcross(sheet: Worksheet, first: CsvRow, log: ImportLog): SheetTrain[] {
  const blocks: { header: CsvRow; rows: CsvRow[] }[] = [];
  for (const row of sheet.rows.slice(sheet.rows.indexOf(first)))
    if (row === first || isHeader(row, false)) blocks.push({ header: row, rows: [] });
    else blocks.at(-1)?.rows.push(row);
  return blocks.flatMap(({ header, rows }) => readBlock(sheet.file, header, rows, log));
}
