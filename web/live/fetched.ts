import { type Accessor, createEffect, createSignal, onCleanup } from "solid-js";
import { Refusal } from "#shared/record/refusal.ts";
import { SECOND_MS } from "#shared/time/units.ts";
import { ask, isPassing } from "../api/api.ts";
import { keptAnswers } from "../offline/kept.ts";
import type { Connection } from "../sync/connection.ts";

const RETRY_MS = 5 * SECOND_MS;
/** Keeping a metro's schedule takes several frames, so it waits until the sheet has been drawn. */
const LONG = { items: 400, keptAfterMs: 3 * SECOND_MS };
const isLong = (answer: object) =>
  Object.values(answer).some((part) => Array.isArray(part) && part.length > LONG.items);

export interface Fetched<Answer> {
  /** The same object for as long as the server gives the same answer. */
  value: Accessor<Answer | undefined>;
  /** Why the last try failed. */
  refusal: Accessor<Refusal | undefined>;
  refresh(): Promise<void>;
}

/**
 * An answer of the API, fetched once there is a path, and again at each notice on one of `topics`. With no server, the
 * last one kept.
 */
export function fetched<Answer>(
  connection: Connection,
  path: Accessor<string | undefined>,
  ...topics: string[]
): Fetched<Answer> {
  const [value, setValue] = createSignal<Answer>();
  const [refusal, setRefusal] = createSignal<Refusal>();
  let latest = 0;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let keeping: typeof retry;

  async function refresh(): Promise<void> {
    clearTimeout(retry);
    const [asked, turn] = [path(), ++latest];
    if (asked === undefined) return;
    const answer = await ask<Answer>(asked);
    const away = answer instanceof Refusal && (isPassing(answer) || answer.status === 401);
    const known = answer instanceof Refusal ? away && !value() && (await keptAnswers.get<Answer>(asked)) : answer;
    if (turn !== latest) return;
    setRefusal(answer instanceof Refusal ? answer : undefined);
    if (away) retry = setTimeout(refresh, RETRY_MS);
    if (!known || (value() && JSON.stringify(known) === JSON.stringify(value()))) return;
    setValue(() => known);
    if (away) return;
    const keep = () => void keptAnswers.set(asked, known);
    clearTimeout(keeping);
    if (isLong(known)) keeping = setTimeout(keep, LONG.keptAfterMs);
    else keep();
  }

  createEffect(refresh);
  onCleanup(connection.onNotice(({ topic }) => topics.includes(topic) && void refresh()));
  onCleanup(() => {
    latest++;
    clearTimeout(keeping);
    clearTimeout(retry);
  });
  return { value, refusal, refresh };
}
