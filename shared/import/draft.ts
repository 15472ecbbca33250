import type { Calendar } from "#shared/network/timetable/calendar.ts";
import type { TrainKind } from "#shared/network/timetable/run.ts";
import type { Timetable } from "#shared/network/timetable/timetable.ts";
import type { Where } from "./import-log.ts";

/** A station as a file names it. Every call there shares the one object. */
export interface Station {
  name: string;
  where: Where;
  position?: { latitude: number; longitude: number };
}

/** Times are seconds as the file gives them: either may be blank, and they may start again after midnight. */
export interface DraftCall {
  station: Station;
  row: number;
  arrive?: number;
  depart?: number;
}

export interface DraftTrain {
  /** The file of its calls. */
  file: string;
  /** What the file calls it: "train 231", "trip HVL-0-001". */
  label: string;
  /** Its number, if the file gives one. */
  train?: string;
  /** The name of its route, from which a number can be made. */
  route?: string;
  kind?: TrainKind;
  electric?: boolean;
  calendar: Calendar;
  calls: DraftCall[];
}

/** A timetable as it was read, before it is fitted to a network. */
export interface DraftTimetable extends Pick<Timetable, "name" | "clock"> {
  /** Only a GTFS feed has one. */
  timeZone?: string;
  trains: DraftTrain[];
}

/** The train number in a cell. It must be short enough to say on the radio, and one word on the command line. */
export function trainNumberIn(text: string): string | undefined {
  const number = text
    .normalize("NFKC")
    .replace(/(?<=^\d+)[.,]0$/, "")
    .replace(/^(train|no\.?|#) ?(?=\d)/i, "")
    .replaceAll(" ", "")
    .toUpperCase();
  return /^[\p{L}\d][\p{L}\d-]{0,15}$/u.test(number) ? number : undefined;
}
