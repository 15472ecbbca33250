import type { Answer, RouteInput, RouteName } from "#client/request.ts";
import { Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { FormBody } from "#shared/ledger/form-body.ts";
import type { LogCommandBodies } from "#shared/railway/shift-log/reducer.ts";
import { COMMAND_ROUTE } from "#shared/wire/api/route.ts";
import type { LOG_ROUTES } from "#shared/wire/api/routes.ts";
import { isRetryable, newKey, tryRequest } from "./api.ts";

const SAFE = "Sending it again is safe: it is recorded only once.";

interface SenderOptions {
  /** What the user is told to do when every try has gone unanswered. */
  remedy?: string;
  doubt?: string;
  /** The wait before each further try. */
  pausesMs?: number[];
}

/** Sends requests so that each is recorded once, however often it has to be tried, by the page or by the user. */
export function createSender(options: SenderOptions = {}) {
  const { remedy = SAFE, doubt = "this may or may not be recorded", pausesMs = [300, 1200] } = options;
  // Only the latest key is reused: the same request an hour later, after others, is a new request.
  let unanswered: { request: string; key: string } | undefined;
  return async <Name extends RouteName>(route: Name, input: RouteInput<Name>): Promise<Answer<Name> | Refusal> => {
    const request = JSON.stringify([route, { ...input, token: undefined }]);
    const key = unanswered?.request === request ? unanswered.key : newKey();
    unanswered = undefined;
    for (const pauseMs of [...pausesMs, 0]) {
      const answer = await tryRequest(route, { ...input, key });
      if (!(answer instanceof Refusal && isRetryable(answer))) return answer;
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    unanswered = { request, key };
    return new Refusal(503, "no-answer", `The server did not answer, so ${doubt}.`, { remedy });
  };
}

/** One user's ways to send a command: to a diagram, or to the Shift Log. */
export function createCommandSenders() {
  const toDiagram = createSender({ remedy: `${SAFE} With no server, work on paper and enter it afterwards.` });
  // One try, so that an overloaded controller is soon told to telephone.
  const toLog = createSender({
    remedy: `Use the telephone. ${SAFE}`,
    doubt: "this may not be in the Shift Log",
    pausesMs: [],
  });
  return {
    send: (diagram: string, { command: name, body }: Order, token?: string) =>
      toDiagram(COMMAND_ROUTE, { params: { diagram, name }, body, token }),
    sendToLog: <Name extends keyof LogCommandBodies, const Body extends FormBody<Body, LogCommandBodies[Name]>>(
      name: Name,
      body: Body,
    ) => toLog<keyof typeof LOG_ROUTES>(`POST /shift-log/${name}`, { body }),
  };
}
