import { RECORD_LIMITS } from "../limits/record.ts";
import { invalid } from "../refusal.ts";
import { HOUR_MS, type Instant } from "../units.ts";
import { clockTime, dayName, dayOf } from "./days.ts";

/** A fact is about what has happened, and not so long ago that its sheet is archived. */
export function requireFactTime(time: Instant, now: Instant, zone: string, field = "time"): void {
  const when = () => `${clockTime(time, zone)} on ${dayName(dayOf(time, zone))}`;
  if (time > now + RECORD_LIMITS.factLeadMs)
    throw invalid("time-to-come", `${when()} is still to come: it is now ${clockTime(now, zone)}.`, field);
  if (time < now - RECORD_LIMITS.factAgeMs)
    throw invalid("time-too-old", `${when()} is more than ${RECORD_LIMITS.factAgeMs / HOUR_MS} hours ago.`, field);
}
