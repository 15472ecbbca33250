import { setTimeout as pause } from "node:timers/promises";
import WebSocket from "ws";
import { Connection } from "#client/sync/connection.ts";
import { addDays } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { holdKey } from "#shared/planning/pencil.ts";
import { stopKey } from "#shared/planning/projection.ts";
import { STORY_DAY } from "../support/diagram-story.ts";
import type { Bench } from "./row.ts";

/** Resolves to whether it became true in time. */
export async function becomes(isTrue: () => boolean, patienceMs = 60_000): Promise<boolean> {
  const giveUpAt = performance.now() + patienceMs;
  while (!isTrue() && performance.now() < giveUpAt) await pause(2);
  return isTrue();
}

export async function until(what: string, isTrue: () => boolean): Promise<void> {
  if (!(await becomes(isTrue))) throw new Error(`Gave up waiting for ${what}`);
}

/**
 * The page's own client, with the rooms that a desk opens for each diagram: two days' ink and three days' pencil.
 * `ink` and `pencil` are today's, of the first diagram.
 */
export async function openScreen({ atEnd }: Bench, server, user: string, diagrams: string[], options = {}) {
  const requestTicket = () => server.call(user, "POST", "/sync/ticket");
  const connection = new Connection({ WebSocket, baseUrl: server.url, requestTicket, ...options });
  atEnd(() => connection.close());
  const sheets = diagrams.map((diagram) => ({
    diagram,
    inks: [0, 1].map((day) => connection.openInk(diagram, addDays(STORY_DAY, day))),
    pencils: [0, 1, -1].map((day) => connection.openPencil(diagram, addDays(STORY_DAY, day))),
  }));
  const rooms = sheets.flatMap(({ inks, pencils }) => [...inks, ...pencils]);
  await until("a screen's sheets", () => rooms.every((room) => room.loaded.value));
  const today = sheets.map(({ diagram, inks, pencils }) => ({ diagram, ink: inks[0], pencil: pencils[0] }));
  return { connection, user, today, ...today[0] };
}

export const holdsOf = ({ pencil }) => pencil.doc.getMap("holds");

/** Pencils a train to leave a place two minutes after a report has it there. Gives the edit's key. */
export function hold(screen, { run, index, time }): string {
  const key = holdKey(run.id, stopKey(run, index));
  holdsOf(screen).set(key, time + 2 * MINUTE_MS);
  return key;
}
