import { createEffect, on } from "solid-js";
import { DESKS_CHANGED } from "#shared/control/overview.ts";
import { type DeskMatters, SHIFT_LOG_CHANGED } from "#shared/desks/shift-log/answers.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { ask, isPassing, newKey } from "../api/api.ts";
import { fetched } from "../live/fetched.ts";
import { useShift } from "../live/shift.ts";

const NONE: DeskMatters = { reallocations: {}, overloads: {}, holdings: {}, signallerCalls: [] };

/** Mergers, rebalancings and calls for help, as they stand. */
export function createMatters(): () => DeskMatters {
  const { connection, today } = useShift();
  const answer = fetched<DeskMatters>(connection, () => "/desks/matters", SHIFT_LOG_CHANGED, DESKS_CHANGED);
  createEffect(on(today, answer.refresh, { defer: true }));
  return () => answer.value() ?? NONE;
}

const UNANSWERED = new Refusal(503, "no-answer", "The server did not answer, so this may not be in the Shift Log.", {
  remedy: "Use the telephone. Sending it again is safe: it is recorded only once.",
});

const unansweredKeys = new Map<string, string>();

/** Enters one step in the Shift Log. One that went unanswered is sent again under the same key. */
export async function sendStep(step: string, body: object): Promise<{ id?: string } | Refusal> {
  const request = JSON.stringify([step, body]);
  const key = unansweredKeys.get(request) ?? newKey();
  // Only the latest is kept: the same call an hour later, after other steps, is a new one.
  unansweredKeys.clear();
  const answer = await ask<{ id?: string }>(`/shift-log/${step}`, { body, key });
  if (!(answer instanceof Refusal && isPassing(answer))) return answer;
  unansweredKeys.set(request, key);
  return UNANSWERED;
}
