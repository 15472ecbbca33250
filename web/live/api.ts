import { type Answer, pathOf, type RouteInput, type RouteName, requestOnce } from "#client/request.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { SECOND_MS } from "#shared/base/units.ts";

const TIMEOUT_MS = 10 * SECOND_MS;

/** Whether a request that got this refusal may be sent again unchanged. */
export const isRetryable = ({ status }: Refusal): boolean => status >= 500 || status === 429;

/** Calls the API. No answer is a refusal too, so this never rejects. */
export const tryRequest = <Name extends RouteName>(
  route: Name,
  input: RouteInput<Name>,
): Promise<Answer<Name> | Refusal> =>
  requestOnce("", route, { signal: AbortSignal.timeout(TIMEOUT_MS), ...input }).then(
    ({ answer }) => answer,
    (error) => (error instanceof Refusal ? error : new Refusal(503, "no-answer", "The server did not answer.")),
  );

/** Calls the API, and throws any refusal. */
export const request = async <Name extends RouteName>(route: Name, input: RouteInput<Name>) =>
  orThrow<Answer<Name>>(await tryRequest(route, input));

/** For a link, or an answer that is not JSON. */
export const urlOf: typeof pathOf = (route, input) => `/api${pathOf(route, input)}`;

/** `crypto.randomUUID` is missing from a page that is not served securely. */
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");

/** For a step of an action that may answer with a `Refusal`. Throwing it skips the steps that follow. */
export function orThrow<Value>(outcome: Value | Refusal): Value {
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}
