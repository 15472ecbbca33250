import { createEffect, on } from "solid-js";
import type { DeskMatters } from "#shared/railway/shift-log/answers.ts";
import { DESKS_CHANGED, SHIFT_LOG_CHANGED } from "#shared/wire/notices.ts";
import { useShift } from "#web/live/shift.ts";

const NONE: DeskMatters = { reallocations: {}, overloads: {}, holdings: {}, signallerCalls: [] };

/** Mergers, rebalancings and calls for help, as they stand. */
export function createMatters(): () => DeskMatters {
  const { createQuery, today } = useShift();
  const answer = createQuery("GET /desks/matters", () => ({}), SHIFT_LOG_CHANGED, DESKS_CHANGED);
  createEffect(on(today, answer.refresh, { defer: true }));
  return () => answer.value() ?? NONE;
}
