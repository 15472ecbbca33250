import { BadCell, quoted } from "../import-log.ts";

export const DAY_SECONDS = 24 * 3600;

const two = (value: number) => String(value).padStart(2, "0");

/** 07:05, 07:05:30 or 25:10 */
export const timeCellText = (seconds: number): string =>
  `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}${seconds % 60 ? `:${two(seconds % 60)}` : ""}`;

/** Whether a cell is one of the marks that timetables print where a train has no time. */
export const isBlank = (cell: string): boolean => /^[\s.…|¦↓↑_–—-]*$/.test(cell) || /^n\/?a$/i.test(cell);

/** Excel's own day zero, which shows when a time is saved with its date. */
const EXCEL_DATE = /^(1899-12-3[01]|1900-01-00|1\/0\/1900|00?\/0?1\/1900|30\/12\/1899|12\/30\/1899)[ t]/;
const CLOCK = /^(\d{1,3})(?:[:h.,]? ?(\d\d)(?:[:.](\d\d)(?:[.,]0+)?)?)?(½)? ?(?:([ap])\.? ?m\.?|h|hrs)?$/;
const DECIMAL = /^\d{0,2}[.,]\d+$/;
const DAY_FRACTION = /^[01]?[.,]\d{3,}$/;

function secondsOf(text: string): number | undefined {
  // Without a separator the last two digits are the minutes.
  const match = CLOCK.exec(text.replace(/^(\d{1,2})(\d\d)(?![\d:.,])/, "$1:$2"));
  if (!match) return undefined;
  const [, hours, minutes, seconds = 0, half, meridiem] = match;
  let hour = Number(hours);
  if (minutes === undefined && !meridiem) return undefined;
  if (Number(minutes) > 59 || Number(seconds) > 59 || (meridiem && (hour < 1 || hour > 12))) return undefined;
  if (meridiem) hour = (hour % 12) + (meridiem === "p" ? 12 : 0);
  return hour * 3600 + Number(minutes ?? 0) * 60 + Number(seconds) + (half ? 30 : 0);
}

/**
 * Reads times as seconds into the day. A spreadsheet drops the zeros from 0005 and 7.10, and 0.25 may be 00:25 or
 * Excel's 06:00, so the sheet's other times settle those.
 */
export function timeReader(cells: readonly string[]): (cell: string) => number | undefined {
  const inFractions = cells.some((cell) => DAY_FRACTION.test(cell));
  const inDigits = cells.some((cell) => /^\d{3,4}$/.test(cell));
  const withPoints = cells.some((cell) => /^\d{1,2}[.,][0-5]\d$/.test(cell) && !/^[01][.,]|25$/.test(cell));

  return (cell) => {
    if (isBlank(cell)) return undefined;
    let text = cell
      .toLowerCase()
      .replace(EXCEL_DATE, "")
      .replace(/^(12 )?noon$/, "12:00")
      .replace(/^midnight$/, "0:00");
    const value = Number(text.replace(",", "."));
    if (inFractions && value >= 0 && value < 2) return Math.round(value * DAY_SECONDS);
    if (inDigits && /^\d\d?$/.test(text)) text = text.padStart(4, "0");
    else if (withPoints && /^\d\d?([.,]\d)?$/.test(text)) text = value.toFixed(2);
    else if (DECIMAL.test(text) && !withPoints && /^0?[.,](25|5|75)$/.test(text))
      throw new BadCell(
        `${quoted(cell)} could be hours and minutes, or Excel's fraction of a day.`,
        "Write it with a colon, as 06:00.",
      );
    const seconds = /^\d{1,2}[.,]\d{3,}$|^\d{5,}$/.test(text) ? undefined : secondsOf(text);
    if (seconds === undefined)
      throw new BadCell(`${quoted(cell)} is not a time.`, "Write it as 07:05, 0705 or 7:05 am.");
    return seconds;
  };
}
