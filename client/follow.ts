import WebSocket from "ws";
import type { Network } from "#shared/network/network.ts";
import { fold } from "#shared/record/book.ts";
import { diagramBook } from "#shared/record/diagram-book.ts";
import type { DiagramState } from "#shared/record/diagram-state.ts";
import type { Entry } from "#shared/record/entry.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { dayOf } from "#shared/time/days.ts";
import { SECOND_MS } from "#shared/time/units.ts";
import { Connection } from "#web/sync/connection.ts";
import type { Ticket } from "#web/sync/link.ts";
import { ask, type Server } from "./http.ts";
import { InkTrail } from "./ink-trail.ts";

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

/** Entries wake it at once. This is for midnight, which nothing announces. */
const LOOK_EVERY_MS = SECOND_MS;

export async function* follow(server: Server, network: Network, diagram: string, { signal, onStatus }: FollowOptions) {
  const ids = network.diagrams.map(({ id }) => id);
  if (!ids.includes(diagram))
    throw new Refusal(404, "unknown-diagram", `There is no diagram "${diagram}". There are: ${ids.join(", ")}.`);

  let refusal: Refusal | undefined;
  async function requestTicket(): Promise<Ticket | undefined> {
    try {
      return (await ask<Ticket>({ ...server, retryForMs: 0 }, "/sync/ticket", { body: {} })).answer;
    } catch (error) {
      if (!(error instanceof Refusal) || error.status === 429) throw error;
      refusal = error;
      return undefined;
    }
  }

  let wake = () => {};
  const stir = () => wake();
  const connection = new Connection({ WebSocket, requestTicket, baseUrl: server.url });
  const trail = new InkTrail((day) => connection.openInk(diagram, day), stir);
  const timer = setInterval(stir, LOOK_EVERY_MS);
  const stopTelling = connection.status.subscribe((status) => {
    stir();
    onStatus?.(status);
  });
  signal?.addEventListener("abort", stir);

  try {
    let state = diagramBook.empty();
    while (!signal?.aborted) {
      // Only the server's clock says which day it is, and that is known once the connection is live.
      if (connection.status.value === "live") trail.reach(dayOf(connection.serverNow(), network.timeZone));
      const entry = trail.next();
      if (entry) {
        state = fold(diagramBook, state, [entry]);
        yield { entry, state } satisfies Followed;
      } else if (refusal) throw refusal;
      else
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
  } finally {
    signal?.removeEventListener("abort", stir);
    clearInterval(timer);
    stopTelling();
    connection.close();
  }
}
