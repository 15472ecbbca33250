import { addDays } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";

export const EVERY_DAY = "1111111";
export const NO_DAY = "0000000";
export const EARLIEST_DAY: Day = "1970-01-01";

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
const weekdayOf = (day: Day): number => (new Date(day).getUTCDay() + 6) % 7;

export function includesDay(calendar: Calendar, day: Day): boolean {
  if (calendar.except?.includes(day)) return false;
  if (calendar.also?.includes(day)) return true;
  const { weekdays, from = day, to = day } = calendar;
  return from <= day && day <= to && weekdays[weekdayOf(day)] === "1";
}

/** The first day, from `start` on, that a calendar includes. */
export function firstDayOf(calendar: Calendar, start: Day): Day | undefined {
  const { from = start, also = [], except = [] } = calendar;
  // Each exception can rule out only one week.
  const weekly = Array.from({ length: 7 * (except.length + 1) }, (_, days) =>
    addDays(from > start ? from : start, days),
  );
  return [...also, ...weekly].sort().find((day) => day >= start && includesDay(calendar, day));
}

/** A day that both calendars include, if there is one. */
export function sharedDay(a: Calendar, b: Calendar): Day | undefined {
  const listed = [...(a.also ?? []), ...(b.also ?? [])].find((day) => includesDay(a, day) && includesDay(b, day));
  const weekdays = [...a.weekdays].map((runs, day) => (runs === "1" ? b.weekdays[day] : "0")).join("");
  const from = [a.from, b.from].sort().findLast(Boolean);
  const [to] = [a.to, b.to].sort();
  if (listed || weekdays === NO_DAY || (from && to && from > to)) return listed;
  return firstDayOf({ weekdays, from, to, except: [...(a.except ?? []), ...(b.except ?? [])] }, from ?? EARLIEST_DAY);
}
