import type { Answer, RouteInput, RouteName } from "#client/request.ts";
import { Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { FormBody } from "#shared/ledger/form-body.ts";
import type { LogCommandBodies } from "#shared/railway/shift-log/reducer.ts";
import { COMMAND_ROUTE } from "#shared/wire/api/route.ts";
import type { LOG_ROUTES } from "#shared/wire/api/routes.ts";
import { isRetryable, newKey, tryRequest } from "./api.ts";

const PAUSES_MS = [300, 1200];

const SAFE = "Sending it again is safe: it is recorded only once.";

/** Sends requests so that each is recorded once, however often it has to be tried, by the page or by the user. */
export function createSender(remedy = SAFE) {
  // Only the latest key is reused: the same request an hour later, after others, is a new request.
  let unanswered: { request: string; key: string } | undefined;
  return async <Name extends RouteName>(route: Name, input: RouteInput<Name>): Promise<Answer<Name> | Refusal> => {
    const request = JSON.stringify([route, { ...input, token: undefined }]);
    const key = unanswered?.request === request ? unanswered.key : newKey();
    unanswered = undefined;
    for (const pauseMs of [...PAUSES_MS, 0]) {
      const answer = await tryRequest(route, { ...input, key });
      if (!(answer instanceof Refusal && isRetryable(answer))) return answer;
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    unanswered = { request, key };
    return new Refusal(503, "no-answer", "The server did not answer, so this may or may not be recorded.", { remedy });
  };
}

/** One user's ways to send a command: to a diagram, or to the Shift Log. */
export function createCommandSenders() {
  const toDiagram = createSender(`${SAFE} With no server, work on paper and enter it afterwards.`);
  const toLog = createSender(`Use the telephone. ${SAFE}`);
  return {
    send: (diagram: string, { command: name, body }: Order, token?: string) =>
      toDiagram(COMMAND_ROUTE, { params: { diagram, name }, body, token }),
    sendToLog: <Name extends keyof LogCommandBodies, const Body extends FormBody<Body, LogCommandBodies[Name]>>(
      name: Name,
      body: Body,
    ) => toLog<keyof typeof LOG_ROUTES>(`POST /shift-log/${name}`, { body }),
  };
}
