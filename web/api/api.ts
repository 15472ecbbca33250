import { PROBLEM_TYPE, refusalOf } from "#shared/record/problem.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { SECOND_MS } from "#shared/time/units.ts";

const PATIENCE_MS = 10 * SECOND_MS;

export interface Request {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  body?: object;
  /** The idempotency key. */
  key?: string;
  /** Sends it as someone other than whoever is signed in at this browser. */
  token?: string;
}

const noAnswer = () => new Refusal(503, "no-answer", "The server did not answer.");

/** Whether a request that met this may be tried again as it is. */
export const isPassing = ({ status }: Refusal): boolean => status >= 500 || status === 429;

/** Calls the API, and throws a `Refusal` for anything but success, no answer included. */
export async function call<Answer>(path: string, { method, body, key, token }: Request = {}): Promise<Answer> {
  try {
    const response = await fetch(`/api${path}`, {
      method: method ?? (body ? "POST" : "GET"),
      headers: {
        ...(body && { "content-type": "application/json" }),
        ...(key && { "idempotency-key": key }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (response.ok) return await response.json();
    throw response.headers.get("content-type")?.startsWith(PROBLEM_TYPE)
      ? refusalOf(await response.json())
      : noAnswer();
  } catch (error) {
    throw error instanceof Refusal ? error : noAnswer();
  }
}

/** The same, with a refusal as an answer. */
export const ask = <Answer>(path: string, request?: Request): Promise<Answer | Refusal> =>
  call<Answer>(path, request).catch((refusal: Refusal) => refusal);

/** `crypto.randomUUID` is missing from a page that is not served securely. */
export const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");
