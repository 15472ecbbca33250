import { type Accessor, createEffect, createSignal, onCleanup } from "solid-js";
import { type Answer, pathOf, type RouteInput, type RouteName } from "#client/request.ts";
import type { Connection } from "#client/sync/connection.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { SECOND_MS } from "#shared/base/units.ts";
import { cachedAnswers } from "#web/ui/storage.ts";
import { isRetryable, tryRequest } from "./api.ts";

const RETRY_MS = 5 * SECOND_MS;
/** Caching a metro's schedule takes several frames, so that waits until the sheet has been drawn. */
const LONG = { items: 400, cacheAfterMs: 3 * SECOND_MS };
const isLong = (answer: object) =>
  Object.values(answer).some((part) => Array.isArray(part) && part.length > LONG.items);

export interface Query<Value> {
  /** The same object for as long as the server gives the same answer. */
  value: Accessor<Value | undefined>;
  /** Why the last try failed. */
  refusal: Accessor<Refusal | undefined>;
  refresh(): Promise<void>;
}

/**
 * An answer of the API, fetched once there is an `input`, and again at each notice on one of `topics`. With no server, the
 * cached answer.
 */
export function createQuery<Name extends RouteName>(
  connection: Connection,
  route: Name,
  input: Accessor<NoInfer<RouteInput<Name>> | undefined>,
  ...topics: string[]
): Query<Answer<Name>> {
  const [value, setValue] = createSignal<Answer<Name>>();
  const [refusal, setRefusal] = createSignal<Refusal>();
  let latest = 0;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let caching: typeof retry;

  async function refresh(): Promise<void> {
    clearTimeout(retry);
    const given = input();
    const requestId = ++latest;
    if (!given) return;
    const path = pathOf(route, given);
    const answer = await tryRequest(route, given);
    const unreachable = answer instanceof Refusal && (isRetryable(answer) || answer.status === 401);
    const known =
      answer instanceof Refusal ? unreachable && !value() && (await cachedAnswers.get<Answer<Name>>(path)) : answer;
    if (requestId !== latest) return;
    setRefusal(answer instanceof Refusal ? answer : undefined);
    if (unreachable) retry = setTimeout(refresh, RETRY_MS);
    if (!known || (value() && JSON.stringify(known) === JSON.stringify(value()))) return;
    setValue(() => known);
    if (unreachable) return;
    const cache = () => void cachedAnswers.set(path, known);
    clearTimeout(caching);
    if (isLong(known)) caching = setTimeout(cache, LONG.cacheAfterMs);
    else cache();
  }

  createEffect(refresh);
  onCleanup(connection.onNotice(({ topic }) => topics.includes(topic) && void refresh()));
  onCleanup(() => {
    latest++;
    clearTimeout(caching);
    clearTimeout(retry);
  });
  return { value, refusal, refresh };
}
