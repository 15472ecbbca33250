import { RECORD_LIMITS } from "../limits/record.ts";
import { invalid } from "../refusal.ts";
import { type Day, HOUR_MS, type Instant, MINUTE_MS } from "../units.ts";
import { addDays, clockTime, dayOf, instantsReading } from "./days.ts";

/** 1428, 14:28, 14.28 or 705. In the hour that happens twice, "a" is the first and "b" the second. */
const CLOCK = /^(\d{1,2})[:.]?(\d{2})([ab])?$/i;
/** +30 or -5: minutes from now. */
const FROM_NOW = /^[+-]\d{1,4}$/;

/** A past time typed up to this far ahead is taken as a typing error, not as the same time yesterday. */
const SLIP_MS = 6 * HOUR_MS;
/** A time still to come may be typed a little late without meaning tomorrow. */
const JUST_GONE_MS = HOUR_MS;

export interface TimeSetting {
  now: Instant;
  zone: string;
  /** Whether the time is in the past or the future, or else the day on which it falls. */
  on: "past" | "future" | { day: Day };
}

export const looksLikeTime = (text: string): boolean => CLOCK.test(text) || FROM_NOW.test(text);

/** The instant that a typed time means. Only the network's zone and the server's clock are used. */
export function readTypedTime(typed: string, { now, zone, on }: TimeSetting): Instant {
  const text = typed.trim();
  if (FROM_NOW.test(text)) return (Math.floor(now / MINUTE_MS) + Number(text)) * MINUTE_MS;
  const [, hours, minutes, which] = CLOCK.exec(text) ?? [];
  if (!hours || !minutes) throw badTime(`"${text}" is not a time. Type it as 1428 or 14:28.`);
  const hour = Number(hours);
  const minute = Number(minutes);
  const reading = `${hours.padStart(2, "0")}:${minutes}`;
  if (hour > 23 || minute > 59) throw badTime(`There is no such time as ${reading}. Times run from 0000 to 2359.`);

  const readings = (day: Day) => instantsReading(day, hour, minute, zone);
  const day = typeof on === "object" ? on.day : dayMeant(reading, now, zone, on);
  const all = readings(day);
  if (all.length === 0) throw badTime(`There is no ${reading} on that day: the clocks go forward.`);
  const chosen = which && all.length > 1 ? all.filter((_, index) => index === "ab".indexOf(which.toLowerCase())) : all;
  const [time, second] = on === "past" ? chosen.filter((time) => time <= now + RECORD_LIMITS.factLeadMs) : chosen;
  if (time === undefined) throw badTime(`${reading} is still to come: it is now ${clockTime(now, zone)}.`);
  if (second === undefined) return time;
  const digits = reading.replace(":", "");
  const question = `Type ${digits}a for the first, or ${digits}b for the second, after the clocks go back.`;
  throw invalid("time-twice", `${reading} happens twice on that day. ${question}`, "time");
}

/** For a past time, the latest day on which the clock has read this. For a future time, the earliest that it will. */
function dayMeant(reading: string, now: Instant, zone: string, on: "past" | "future"): Day {
  const edge = on === "past" ? now + SLIP_MS : now - JUST_GONE_MS;
  const day = dayOf(edge, zone);
  const clock = clockTime(edge, zone);
  if (on === "past") return reading <= clock ? day : addDays(day, -1);
  return reading >= clock ? day : addDays(day, 1);
}

const badTime = (detail: string) => invalid("bad-time", detail, "time");
