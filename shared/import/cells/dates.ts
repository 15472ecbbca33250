import { addDays } from "#shared/base/time/days.ts";
import { dayText } from "#shared/base/time/schemas.ts";
import type { Day } from "#shared/base/units.ts";
import { plainName } from "../../network/names.ts";
import { BadCell, quoted } from "../import-log.ts";

export const DATE_ORDERS = ["day-first", "month-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = "january february march april may june july august september october november december".split(" ");
const NUMERIC = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)$/;
const EXCEL_DAY_ZERO = "1899-12-30";

const withoutTime = (cell: string) => cell.replace(/[ T](0?0:00(:00)?(\.0+)?Z?|12:00(:00)? ?am)$/i, "");

function dayFrom(year = "", month: string | number = "", day = ""): Day {
  return [year.length === 2 ? `20${year}` : year, String(month).padStart(2, "0"), day.padStart(2, "0")].join("-");
}

/** 4 April 2027, Sun 4-Apr-27, April 4th, 2027 */
function withMonthName(text: string): Day | undefined {
  const words = plainName(text).split(" ");
  const month = MONTHS.findIndex((name) => words.some((word) => word.length >= 3 && name.startsWith(word)));
  const [first = "", second, third] = text.match(/\d+/g) ?? [];
  if (month < 0 || third) return undefined;
  return first.length === 4 ? dayFrom(first, month + 1, second) : dayFrom(second, month + 1, first);
}

/** The date order, if some of these dates can only be in one order and none contradicts it. */
function orderShownBy(cells: readonly string[]): DateOrder | undefined {
  const dates = cells.map((cell) => NUMERIC.exec(withoutTime(cell)));
  const dayFirst = dates.some((date) => Number(date?.[1]) > 12);
  const monthFirst = dates.some((date) => Number(date?.[3]) > 12);
  if (dayFirst === monthFirst) return undefined;
  return dayFirst ? "day-first" : "month-first";
}

/** Reads dates. 03/04/2027 is settled by the order given, or else by the sheet's other dates, and never guessed. */
export function dateReader(cells: readonly string[], given?: DateOrder): (cell: string) => Day {
  const order = given ?? orderShownBy(cells);

  const read = (text: string): Day | undefined => {
    const yearFirst = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
    if (yearFirst) return dayFrom(yearFirst[1], yearFirst[2], yearFirst[3]);
    if (/^[3-7]\d{4}$/.test(text)) return addDays(EXCEL_DAY_ZERO, Number(text));
    const [, first, , second, year] = NUMERIC.exec(text) ?? [];
    if (!year) return withMonthName(text);
    const own = order ?? orderShownBy([text]);
    if (!own && Number(first) !== Number(second))
      throw new BadCell(`${quoted(text)} could be day first or month first, and nothing in the file settles it.`, {
        page: 'Write dates as 2027-04-03, or say which under "Dates".',
        commandLine: "Write dates as 2027-04-03, or say which with --dates day-first or --dates month-first.",
      });
    return own === "month-first" ? dayFrom(year, first, second) : dayFrom(year, second, first);
  };

  return (cell) => {
    const day = dayText.safeParse(read(withoutTime(cell)));
    if (!day.success) throw new BadCell(`${quoted(cell)} is not a date.`, "Write it as 2027-04-03.");
    return day.data;
  };
}

/** The dates in a cell that lists several. The comma in "April 4, 2027" is not a separator. */
export const datesIn = (cell: string): string[] =>
  cell
    .split(/[a-z]/i.test(cell) ? /;|,(?! ?\d{4}\b(?![/.-]))/ : /[;,]| (?!0?0:00)/)
    .map((date) => date.trim())
    .filter(Boolean);
