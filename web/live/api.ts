import { type Answer, pathOf, type RouteBody, type RouteInput, type RouteName, requestOnce } from "#client/request.ts";
import { orThrow, Refusal } from "#shared/base/refusal.ts";
import { SECOND_MS } from "#shared/base/units.ts";
import type { FormBody } from "#shared/ledger/form-body.ts";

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

/** Calls the API for a form, whose fields are checked as a command's are, and throws any refusal. */
export const request = async <Name extends RouteName, const Body extends FormBody<Body, RouteBody<Name>>>(
  route: Name,
  input: RouteInput<Name, Body>,
) => orThrow<Answer<Name>>(await tryRequest(route, input as RouteInput<Name>));

/** For a link, or an answer that is not JSON. */
export const urlOf: typeof pathOf = (route, input) => `/api${pathOf(route, input)}`;

/** `crypto.randomUUID` is missing from a page that is not served securely. */
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");
