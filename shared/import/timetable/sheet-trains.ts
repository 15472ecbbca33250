import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { capitalised } from "#shared/base/words.ts";
import { type Calendar, NO_DAY } from "#shared/network/timetable/calendar.ts";
import type { TrainKind } from "#shared/network/timetable/run.ts";
import { type DateOrder, dateReader, datesIn } from "../cells/dates.ts";
import { readWeekdays } from "../cells/weekdays.ts";
import { type DraftCall, type DraftTrain, type Station, trainNumberIn } from "../draft.ts";
import { readWord, readYes } from "../files/word-cells.ts";
import { BadCell, type ImportLog, pastImportLimit, quoted, type Where } from "../import-log.ts";
import type { TrainColumn } from "./columns.ts";

const KINDS: Record<TrainKind, string[]> = {
  passenger: ["passenger", "pass", "express", "excursion", "charter"],
  metro: ["metro", "suburban", "commuter"],
  freight: ["freight", "goods", "express freight"],
  shunt: ["shunt", "shunting"],
  work: ["work", "works", "work train", "engineering"],
};

/** A train as either shape of sheet gives it. `rows` has the row of any cell that is not on the train's own. */
export interface SheetTrain extends Where {
  cells: Record<TrainColumn, string>;
  rows?: Partial<Record<TrainColumn, number>>;
  calls: DraftCall[];
}

/** Gives every mention of a name the same station. */
export function stationCache(): (name: string, where: Where) => Station {
  const stations = new Map<string, Station>();
  return (name, { file, row }) => {
    const station = stations.get(name) ?? { name, where: { file, row } };
    stations.set(name, station);
    return station;
  };
}

function readNumber(cell: string): string {
  const number = trainNumberIn(cell);
  if (number) return number;
  throw new BadCell(
    cell ? `${quoted(cell)} is not a train number.` : "The train has no number.",
    "Use up to 16 letters, digits and hyphens.",
  );
}

export function draftTrains(trains: SheetTrain[], order: DateOrder | undefined, log: ImportLog): DraftTrain[] {
  if (trains.length > IMPORT_LIMITS.trains)
    throw pastImportLimit({ file: trains[0]?.file ?? "" }, "The timetable", IMPORT_LIMITS.trains, "train");
  const allDates = trains.flatMap(({ cells }) => [
    cells.from,
    cells.until,
    ...datesIn(cells.also),
    ...datesIn(cells.except),
  ]);
  const readDate = dateReader(allDates, order);
  const readDates = (cell: string) => datesIn(cell).map(readDate).sort();

  return trains.map(({ file, row, rows, cells, calls }) => {
    const whereIs = (column: TrainColumn) => ({ file, row: rows?.[column] ?? row });
    const read = <T>(column: TrainColumn, reader: (cell: string) => T) =>
      cells[column] || column === "train" ? log.attempt(whereIs(column), () => reader(cells[column])) : undefined;
    const onlyListedDates = cells.also && !cells.from && !cells.until;
    const calendar: Calendar = {
      weekdays: read("days", readWeekdays) ?? (onlyListedDates ? NO_DAY : readWeekdays("")),
      from: read("from", readDate),
      to: read("until", readDate),
      also: read("also", readDates),
      except: read("except", readDates),
    };
    const train = read("train", readNumber);
    const label = `train ${train ?? (cells.train ? quoted(cells.train) : "with no number")}`;
    if (calendar.from && calendar.to && calendar.to < calendar.from)
      log.error(
        whereIs("until"),
        `${capitalised(label)} stops running on ${calendar.to}, before it starts on ${calendar.from}.`,
        "Correct one of the dates.",
      );
    const kind = read("kind", (cell) => readWord(cell, "a kind of train", KINDS));
    return { file, label, train, kind, electric: read("electric", readYes), calendar, calls };
  });
}
