import type { IncomingMessage, ServerResponse } from "node:http";
import type { Log } from "#functions/platform/platform.ts";
import { type HttpEvent, type HttpResult, httpEvent } from "./events.ts";
import type { Invocations } from "./invocations.ts";
import { sendProblem } from "./send-problem.ts";

const MAY_HAVE_HAPPENED = "A command may have been recorded: send it again with the same Idempotency-Key.";

/** Undefined if the body is past the limit. The rest is still read, or the caller would never see the answer. */
async function readBody(request: IncomingMessage, limitBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request) {
    bytes += chunk.length;
    if (bytes <= limitBytes) chunks.push(chunk);
  }
  return bytes <= limitBytes ? Buffer.concat(chunks) : undefined;
}

/** Stands in for API Gateway's HTTP API. */
export function httpApi(
  handler: (event: HttpEvent) => Promise<HttpResult>,
  invocations: Invocations,
  bodyBytes: number,
  log: Log,
) {
  return async (request: IncomingMessage, url: URL, response: ServerResponse): Promise<void> => {
    const body = await readBody(request, bodyBytes);
    const event = body && httpEvent(request, url, body);
    if (!event || Buffer.byteLength(event.body ?? "") > bodyBytes)
      return sendProblem(response, 413, "past-limit", "A request may carry at most 6 MB of text or 4.5 MB of binary.");

    const route = `${request.method} ${url.pathname}`;
    const outcome = await invocations.run(route, () => handler(event));
    if ("failure" in outcome)
      return outcome.failure === "timeout"
        ? sendProblem(response, 503, "timed-out", `The server took too long. ${MAY_HAVE_HAPPENED}`)
        : sendProblem(response, 500, "server-fault", `The server failed. ${MAY_HAVE_HAPPENED}`);

    const { result } = outcome;
    if (Buffer.byteLength(result.body) > bodyBytes) {
      log("error", "An answer was past Lambda's limit", { route });
      return sendProblem(response, 500, "answer-too-large", "The answer is too large to send.");
    }
    response.statusCode = result.statusCode;
    for (const [name, value] of Object.entries(result.headers ?? {})) response.setHeader(name, value);
    if (result.cookies) response.setHeader("set-cookie", result.cookies);
    response.end(Buffer.from(result.body, result.isBase64Encoded ? "base64" : "utf8"));
  };
}
