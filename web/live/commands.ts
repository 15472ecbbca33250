import { Refusal } from "#shared/record/refusal.ts";
import { ask, isPassing, newKey } from "../api/api.ts";
import type { Inked } from "../desk/workplace.ts";

const PAUSES_MS = [300, 1200];

const UNANSWERED = new Refusal(503, "no-answer", "The server did not answer, so this may or may not be recorded.", {
  remedy: "Sending it again is safe: it is recorded only once. With no server, work on paper and enter it afterwards.",
});

export interface Order {
  diagram: string;
  command: string;
  body: object;
  token?: string;
}

export const postCommand = ({ diagram, command, ...request }: Order & { key: string }): Promise<Inked | Refusal> =>
  ask<Inked>(`/diagrams/${diagram}/commands/${command}`, {
    body: request.body,
    key: request.key,
    token: request.token,
  });

/** Sends commands so that each is recorded once, however often it has to be tried, by us or by the user. */
export function createSender() {
  let unanswered: { request: string; key: string } | undefined;
  return async (order: Order): Promise<Inked | Refusal> => {
    const request = JSON.stringify([order.diagram, order.command, order.body]);
    const key = unanswered?.request === request ? unanswered.key : newKey();
    unanswered = undefined;
    for (const pauseMs of [...PAUSES_MS, 0]) {
      const answer = await postCommand({ ...order, key });
      if (!(answer instanceof Refusal && isPassing(answer))) return answer;
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    unanswered = { request, key };
    return UNANSWERED;
  };
}
