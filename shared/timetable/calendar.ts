import type { Day } from "../time/units.ts";

export const EVERY_DAY = "1111111";
export const NO_DAY = "0000000";

/** The service days on which a train runs. */
export interface Calendar {
  /** Monday to Sunday, 1 where it runs: "1111100" is weekdays. */
  weekdays: string;
  /** The first and last days that `weekdays` holds for. */
  from?: Day;
  to?: Day;
  also?: Day[];
  except?: Day[];
}

/** Monday is 0. */
export const weekdayOf = (day: Day): number => (new Date(day).getUTCDay() + 6) % 7;

export function includesDay(calendar: Calendar, day: Day): boolean {
  if (calendar.except?.includes(day)) return false;
  if (calendar.also?.includes(day)) return true;
  const { weekdays, from = day, to = day } = calendar;
  return from <= day && day <= to && weekdays[weekdayOf(day)] === "1";
}
