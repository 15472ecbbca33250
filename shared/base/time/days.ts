import { Temporal } from "temporal-polyfill";
import { DAY_MS, type Day, HOUR_MS, type Instant, MINUTE_MS } from "../units.ts";

/** Zones change their offset on a quarter hour, so one look-up serves all of it. */
const OFFSET_STEP_MS = 15 * MINUTE_MS;
const MOST_OFFSETS_KEPT = 10_000;
const offsets = new Map<string, number>();

export function offsetMs(time: Instant, zone: string): number {
  const step = Math.floor(time / OFFSET_STEP_MS);
  const key = `${zone} ${step}`;
  let offset = offsets.get(key);
  if (offset === undefined) {
    const there = Temporal.Instant.fromEpochMilliseconds(step * OFFSET_STEP_MS).toZonedDateTimeISO(zone);
    offset = there.offsetNanoseconds / 1e6;
    if (offsets.size >= MOST_OFFSETS_KEPT) offsets.clear();
    offsets.set(key, offset);
  }
  return offset;
}

const wallClock = (time: Instant, zone: string) => new Date(time + offsetMs(time, zone)).toISOString();

export const dayOf = (time: Instant, zone: string): Day => wallClock(time, zone).slice(0, 10);

export const addDays = (day: Day, days: number): Day =>
  new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);

const startOfDay = (day: Day, zone: string): Instant =>
  Temporal.PlainDate.from(day).toZonedDateTime(zone).epochMilliseconds;

/** A sheet's first instant, and the first of the next: 23, 24 or 25 hours apart. */
export const dayBounds = (day: Day, zone: string): { start: Instant; end: Instant } => ({
  start: startOfDay(day, zone),
  end: startOfDay(addDays(day, 1), zone),
});

/** The instants at which the clock reads this time on a day: none in a skipped hour, two in a repeated hour. */
export function instantsReading(day: Day, hour: number, minute: number, zone: string): Instant[] {
  const reading = Date.parse(day) + hour * HOUR_MS + minute * MINUTE_MS;
  const nearbyOffsets = new Set([-DAY_MS, DAY_MS].map((away) => offsetMs(reading + away, zone)));
  return [...nearbyOffsets]
    .map((offset) => reading - offset)
    .filter((time) => time + offsetMs(time, zone) === reading)
    .sort((a, b) => a - b);
}

/** 14:32 */
export const clockTime = (time: Instant, zone: string): string => wallClock(time, zone).slice(11, 16);

/** 14:32:05 */
export const clockTimeWithSeconds = (time: Instant, zone: string): string => wallClock(time, zone).slice(11, 19);

const DAY_NAME = new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: "UTC" });

/** Sunday 4 April 2027 */
export const dayName = (day: Day): string => DAY_NAME.format(Date.parse(day)).replace(",", "");

/** Manual 12.3: "18:00", with the day if it is not today: "18:00 Mon", or beyond a week "18:00 Mon 5 April". */
export function timeText(time: Instant, now: Instant, zone: string): string {
  const day = dayOf(time, zone);
  const today = dayOf(now, zone);
  if (day === today) return clockTime(time, zone);
  const [weekday = "", date, month] = dayName(day).split(" ");
  const far = Math.abs(Date.parse(day) - Date.parse(today)) > 6 * DAY_MS;
  return `${clockTime(time, zone)} ${weekday.slice(0, 3)}${far ? ` ${date} ${month}` : ""}`;
}

/** "Monday 5 April 09:00" */
export const momentText = (time: Instant, zone: string): string =>
  `${dayName(dayOf(time, zone)).replace(/ \d{4}$/, "")} ${clockTime(time, zone)}`;
