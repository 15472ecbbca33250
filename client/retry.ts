import { setTimeout as pause } from "node:timers/promises";
import { GATEWAY_LIMITS } from "#shared/base/limits/gateway.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { SECOND_MS } from "#shared/base/units.ts";
import { type RouteInput, type RouteName, requestOnce } from "./request.ts";
import { NoAnswer, type Server } from "./server.ts";

const PAUSE_MS = { first: 200, longest: 5 * SECOND_MS };

/** Tries until the server gives a verdict or the time is up. Only what is safe to repeat may come through here. */
export async function requestWithRetries<Name extends RouteName>(server: Server, route: Name, given: RouteInput<Name>) {
  // Every try must carry the same bytes, whatever the caller does with its object meanwhile.
  const input: RouteInput<Name> = JSON.parse(JSON.stringify({ ...given, token: server.token }));
  const { key } = input;
  const until = performance.now() + server.retryForMs;
  let inDoubt = false;
  for (let pauseMs = PAUSE_MS.first; ; pauseMs = Math.min(2 * pauseMs, PAUSE_MS.longest)) {
    try {
      const signal = AbortSignal.timeout(GATEWAY_LIMITS.answerWithinMs);
      return await requestOnce(new URL(server.url).origin, route, { ...input, signal });
    } catch (error) {
      const refused = error instanceof Refusal && error.status < 500;
      // A 401 or a 429 is given before the key is looked up, so it says nothing of an earlier try.
      const beforeKeyCheck = refused && (error.status === 401 || error.status === 429);
      const mayWait = (!refused || error.status === 429) && performance.now() + pauseMs < until;
      inDoubt ||= !refused;
      if (!mayWait) throw !refused || (beforeKeyCheck && inDoubt && key) ? new NoAnswer(server.url, key, error) : error;
    }
    // At random, so that a server which comes back is not met by every program at once.
    await pause(pauseMs * (0.5 + Math.random() / 2));
  }
}
