import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { invalid } from "#shared/base/refusal.ts";
import { clockTime, dayOf, momentText } from "#shared/base/time/days.ts";
import { DAY_MS, HOUR_MS, type Instant } from "#shared/base/units.ts";

export interface Period {
  from: Instant;
  until: Instant;
}

export function requireEndAhead({ from, until }: Period, now: Instant): void {
  if (until <= from) throw invalid("ends-before-start", "It must end after it starts.", "until");
  if (until <= now) throw invalid("already-over", "That time has already passed.", "until");
  if (until > now + CONDITION_LIMITS.plannedAheadMs)
    throw invalid("too-far-ahead", `It must end within ${CONDITION_LIMITS.plannedAheadMs / DAY_MS} days.`, "until");
}

export function requireRecentStart(from: Instant, now: Instant): void {
  if (from < now - RECORD_LIMITS.factAgeMs)
    throw invalid("too-long-ago", `It cannot start more than ${RECORD_LIMITS.factAgeMs / HOUR_MS} hours ago.`, "from");
}

/** "Monday 5 April 09:00 to 15:00" */
export const periodText = ({ from, until }: Period, zone: string): string =>
  `${momentText(from, zone)} to ${(dayOf(from, zone) === dayOf(until, zone) ? clockTime : momentText)(until, zone)}`;
