import { clockTime, dayOf, offsetMs } from "#shared/base/time/days.ts";
import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { endOf, type View } from "./view.ts";

export interface GridLine {
  time: Instant;
  /** By the local clock. */
  minuteOfDay: number;
  weight: 10 | 30 | 60 | "midnight";
}

/** Every zone's offset from UTC is a multiple of this. */
const STEP_MS = 5 * MINUTE_MS;
const LEAST_LINE_GAP = 7;
const LEAST_LABEL_GAP = 62;

/** Lines stand at true instants, so a day of 23 or 25 hours is as wide as it is long (case T3). */
export function gridLines(view: View, zone: string): GridLine[] {
  const finest = [10, 30].find((minutes) => (minutes * MINUTE_MS) / view.msPerPixel >= LEAST_LINE_GAP) ?? 60;
  const lines: GridLine[] = [];
  for (let time = Math.ceil(view.start / STEP_MS) * STEP_MS; time <= endOf(view); time += STEP_MS) {
    const minuteOfDay = ((time + offsetMs(time, zone)) % DAY_MS) / MINUTE_MS;
    if (minuteOfDay % finest !== 0) continue;
    const hourly = minuteOfDay % 60 === 0;
    const newDay = hourly && dayOf(time, zone) !== dayOf(time - 1, zone);
    lines.push({ time, minuteOfDay, weight: newDay ? "midnight" : hourly ? 60 : minuteOfDay % 30 === 0 ? 30 : 10 });
  }
  return lines;
}

/** Labels for as many of the grid's times as there is room for. A label in a repeated hour says "again". */
export function timeLabels(view: View, zone: string): (GridLine & { text: string })[] {
  const every = [10, 30, 60, 120, 180].find((m) => (m * MINUTE_MS) / view.msPerPixel >= LEAST_LABEL_GAP) ?? 360;
  return gridLines(view, zone)
    .filter((line) => line.minuteOfDay % every === 0 || line.weight === "midnight")
    .map((line) => {
      const text = clockTime(line.time, zone);
      return { ...line, text: clockTime(line.time - HOUR_MS, zone) === text ? `${text} again` : text };
    });
}
