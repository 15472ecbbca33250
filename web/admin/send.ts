import { GATEWAY_LIMITS } from "#shared/limits/gateway.ts";
import { IMPORT_LIMITS } from "#shared/limits/import.ts";
import { PROBLEM_TYPE, refusalOf } from "#shared/record/problem.ts";
import { pastLimit, Refusal } from "#shared/record/refusal.ts";

/** The server's own time, and as long again three times over for a slow line to carry the body. */
const PATIENCE_MS = 4 * GATEWAY_LIMITS.answerWithinMs;

const UNANSWERED = new Refusal(503, "no-answer", "The server did not answer, so this may or may not be stored.", {
  remedy: "Storing it again is safe: the same content twice changes nothing.",
});

/** Posts a network or a timetable that the reader has packed. */
export async function send<Answer = { changed: boolean }>(path: string, body: Blob): Promise<Answer | Refusal> {
  if (body.size > IMPORT_LIMITS.sentBytes)
    return pastLimit("That is too large to store from the page. Use `plotline import`, which takes more.");
  try {
    const headers = { "content-type": "application/gzip" };
    const response = await fetch(`/api${path}`, {
      method: "POST",
      headers,
      body,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (response.ok) return await response.json();
    const isProblem = response.status < 500 && response.headers.get("content-type")?.startsWith(PROBLEM_TYPE);
    return isProblem ? refusalOf(await response.json()) : UNANSWERED;
  } catch {
    return UNANSWERED;
  }
}
