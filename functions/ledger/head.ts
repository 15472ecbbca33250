import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import type { Entry } from "#shared/ledger/entry.ts";

/** Enough of a record's last entry to write the next. */
export type Tip = Pick<Entry, "n" | "day" | "position" | "hash" | "recordedAt">;

/** Where an idempotency key was used: [entry number, recorded at]. */
export type KeyUse = [n: number, recordedAt: number];

/** A record, read up to its tip. */
export interface Head<State> {
  state: State;
  tip: Tip | undefined;
  /** Recent idempotency keys, oldest first. Earlier heads of the record share the map, which only moves forward. */
  keys: Map<string, KeyUse>;
}

export const keyName = (user: string, key: string): string => `${user} ${key}`;

/** The head after `entries`, whose fold gave `state`. */
export function advance<State>(head: Head<State>, entries: Entry[], state: State): Head<State> {
  const last = entries.at(-1);
  if (!last) return head;
  const { keys } = head;
  for (const { request, by, n, recordedAt } of entries)
    if (request) keys.set(keyName(by.user, request.key), [n, recordedAt]);
  for (const [name, [, recordedAt]] of keys) {
    if (recordedAt >= last.recordedAt - RECORD_LIMITS.idempotencyKeyLastsMs) break;
    keys.delete(name);
  }
  const { n, day, position, hash, recordedAt } = last;
  return { state, tip: { n, day, position, hash, recordedAt }, keys };
}
