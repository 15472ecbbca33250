import type { RouteInput } from "#client/request.ts";
import { GATEWAY_LIMITS } from "#shared/base/limits/gateway.ts";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { pastLimit, Refusal } from "#shared/base/refusal.ts";
import { tryRequest } from "#web/live/api.ts";

/** The server's own time limit, and three times as long again for a slow line to carry the body. */
const TIMEOUT_MS = 4 * GATEWAY_LIMITS.answerWithinMs;

const UNANSWERED = new Refusal(503, "no-answer", "The server did not answer, so this may or may not be stored.", {
  remedy: "Storing it again is safe: the same content twice changes nothing.",
});

/** Posts a network or a timetable that the reader has packed. */
export async function sendImport<Name extends "POST /network" | "POST /timetable">(
  route: Name,
  input: RouteInput<Name> & { body: Blob },
) {
  if (input.body.size > IMPORT_LIMITS.sentBytes)
    return pastLimit("That is too large to store from the page. Use `plotline import`, which takes more.");
  const answer = await tryRequest(route, { ...input, signal: AbortSignal.timeout(TIMEOUT_MS) });
  return answer instanceof Refusal && answer.status >= 500 ? UNANSWERED : answer;
}
