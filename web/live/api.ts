import { type Answer, type RouteInput, type RouteName, requestOnce } from "#client/request.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { SECOND_MS } from "#shared/base/units.ts";

const TIMEOUT_MS = 10 * SECOND_MS;

/** Whether a request that met this may be tried again as it is. */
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

/** The same, throwing the refusal. */
export async function request<Name extends RouteName>(route: Name, input: RouteInput<Name>): Promise<Answer<Name>> {
  const answer = await tryRequest(route, input);
  if (answer instanceof Refusal) throw answer;
  return answer;
}

/** `crypto.randomUUID` is missing from a page that is not served securely. */
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");
