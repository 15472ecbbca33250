import { setTimeout as pause } from "node:timers/promises";
import { GATEWAY_LIMITS } from "#shared/limits/gateway.ts";
import { PROBLEM_TYPE, refusalOf } from "#shared/record/problem.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { SECOND_MS } from "#shared/time/units.ts";

const PAUSE_MS = { first: 200, longest: 5 * SECOND_MS };

/** The server gave no verdict. A command may or may not be recorded: sending it again with `key` is safe. */
export class NoAnswer extends Error {
  override readonly name = "NoAnswer";

  constructor(
    url: string,
    readonly key: string | undefined,
    cause: unknown,
  ) {
    const doubt = key ? " The command may have been recorded: send it again with the same key." : "";
    super(`Plotline at ${url} did not answer.${doubt}`, { cause });
  }
}

export interface Server {
  url: string;
  token?: string;
  retryForMs: number;
}

interface Ask {
  /** With one, it is a POST. */
  body?: object;
  key?: string;
}

async function once<Answer>({ url, token }: Server, path: string, body?: string, key?: string) {
  const response = await fetch(new URL(`/api${path}`, url), {
    method: body ? "POST" : "GET",
    headers: {
      ...(body && { "content-type": "application/json" }),
      ...(key && { "idempotency-key": key }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body,
    // A redirected POST would arrive as a GET.
    redirect: "error",
    signal: AbortSignal.timeout(GATEWAY_LIMITS.answerWithinMs),
  });
  if (response.headers.get("content-type")?.startsWith(PROBLEM_TYPE)) throw refusalOf(await response.json());
  if (!response.ok) throw new Error(`HTTP ${response.status}: ${(await response.text()).slice(0, 200)}`);
  const answer: Answer = await response.json();
  return { status: response.status, answer };
}

/** Tries until the server gives a verdict or the time is up. Only what is safe to repeat may come through here. */
export async function ask<Answer>(server: Server, path: string, { body, key }: Ask = {}) {
  // Every try must carry the same bytes, whatever the caller does with its object meanwhile.
  const text = body && JSON.stringify(body);
  const until = performance.now() + server.retryForMs;
  let inDoubt = false;
  for (let pauseMs = PAUSE_MS.first; ; pauseMs = Math.min(2 * pauseMs, PAUSE_MS.longest)) {
    try {
      return await once<Answer>(server, path, text, key);
    } catch (error) {
      const refused = error instanceof Refusal && error.status < 500;
      // These two are given before the key is looked for, so they say nothing of an earlier try.
      const atTheDoor = refused && (error.status === 401 || error.status === 429);
      const mayWait = (!refused || error.status === 429) && performance.now() + pauseMs < until;
      inDoubt ||= !refused;
      if (!mayWait) throw !refused || (atTheDoor && inDoubt && key) ? new NoAnswer(server.url, key, error) : error;
    }
    // At random, so that a server which comes back is not met by every program at once.
    await pause(pauseMs * (0.5 + Math.random() / 2));
  }
}
