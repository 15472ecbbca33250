import WebSocket from "ws";
import { Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { SECOND_MS } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { fold } from "#shared/ledger/reducer.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Network } from "#shared/network/network.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { InkTrail } from "./ink-trail.ts";
import { requestWithRetries } from "./retry.ts";
import type { Server } from "./server.ts";
import { Connection } from "./sync/connection.ts";
import type { Ticket } from "./sync/link.ts";

export interface Followed {
  entry: Entry;
  /** The day's sheet, as that entry left it. */
  state: DiagramState;
}

export interface FollowOptions {
  signal?: AbortSignal;
  /** It is "live" only while the sheet was known to be current within the last ten seconds. */
  onStatus?(status: "connecting" | "live" | "out-of-date" | "offline" | "signed-out"): void;
}

/** Entries wake the loop at once. Polling is for midnight, which nothing announces. */
const POLL_MS = SECOND_MS;

export async function* follow(server: Server, network: Network, diagram: string, { signal, onStatus }: FollowOptions) {
  const ids = network.diagrams.map(({ id }) => id);
  if (!ids.includes(diagram))
    throw new Refusal(404, "unknown-diagram", `There is no diagram "${diagram}". There are: ${ids.join(", ")}.`);

  let refusal: Refusal | undefined;
  async function requestTicket(): Promise<Ticket | undefined> {
    try {
      return (await requestWithRetries({ ...server, retryForMs: 0 }, "POST /sync/ticket", {})).answer;
    } catch (error) {
      if (!(error instanceof Refusal) || error.status === 429) throw error;
      refusal = error;
      return undefined;
    }
  }

  let wake = () => {};
  const wakeUp = () => wake();
  const connection = new Connection({ WebSocket, requestTicket, baseUrl: server.url });
  const trail = new InkTrail((day) => connection.openInk(diagram, day), wakeUp);
  const timer = setInterval(wakeUp, POLL_MS);
  const unsubscribe = connection.status.subscribe((status) => {
    wakeUp();
    onStatus?.(status);
  });
  signal?.addEventListener("abort", wakeUp);

  try {
    let state = diagramReducer.empty();
    while (!signal?.aborted) {
      // Only the server's clock says which day it is, and that is known once the connection is live.
      if (connection.status.value === "live") trail.openUpTo(dayOf(connection.serverNow(), network.timeZone));
      const entry = trail.next();
      if (entry) {
        state = fold(diagramReducer, state, [entry]);
        yield { entry, state } satisfies Followed;
      } else if (refusal) throw refusal;
      else
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
  } finally {
    signal?.removeEventListener("abort", wakeUp);
    clearInterval(timer);
    unsubscribe();
    connection.close();
  }
}
