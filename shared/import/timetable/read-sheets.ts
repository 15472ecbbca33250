import type { DateOrder } from "../cells/dates.ts";
import type { DraftTimetable } from "../draft.ts";
import type { Worksheet } from "../files/sheets.ts";
import { readWord } from "../files/word-cells.ts";
import type { ImportLog } from "../import-log.ts";
import { callsHeader, readCallRows } from "./read-call-rows.ts";
import { acrossHeader, readTrainsAcross } from "./read-trains-across.ts";
import { draftTrains, type SheetTrain } from "./sheet-trains.ts";

const CLOCKS = { wall: ["wall"], gtfs: ["gtfs"] };

/** The trains of every sheet, in whichever shape each has. `name` serves if no sheet gives one. */
export function readTimetableSheets(
  sheets: Worksheet[],
  name: string,
  order: DateOrder | undefined,
  log: ImportLog,
): DraftTimetable {
  const draft: DraftTimetable = { name, clock: "wall", trains: [] };
  const trains: SheetTrain[][] = [];
  const unread: Worksheet[] = [];
  for (const sheet of sheets) {
    const header = callsHeader(sheet);
    const across = header ? undefined : acrossHeader(sheet);
    if (header) {
      const { clock, ...read } = readCallRows(sheet, header, log);
      trains.push(read.trains);
      draft.name = read.name ?? draft.name;
      draft.clock = (clock && log.attempt(clock, () => readWord(clock.clock, "a clock", CLOCKS))) ?? draft.clock;
    } else if (across) trains.push(readTrainsAcross(sheet, across, log));
    else unread.push(sheet);
  }
  for (const { file, rows } of unread)
    log[unread.length === sheets.length ? "error" : "warn"](
      { file, row: rows[0]?.row },
      "No timetable was found here.",
      'Head the columns Train, Place, Arrive and Depart, or put "Station" over the stations with train numbers beside it.',
    );
  return { ...draft, trains: draftTrains(trains.flat(), order, log) };
}
