import {
  type Accessor,
  createContext,
  createEffect,
  createMemo,
  createSignal,
  on,
  onCleanup,
  useContext,
} from "solid-js";
import { DESKS_CHANGED, type DiagramOverview } from "#shared/control/overview.ts";
import type { Network } from "#shared/network/network.ts";
import type { Person } from "#shared/people/roles.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { dayOf } from "#shared/time/days.ts";
import { type Instant, MINUTE_MS, SECOND_MS } from "#shared/time/units.ts";
import { ask } from "../api/api.ts";
import { FactQueue } from "../offline/fact-queue.ts";
import { kept } from "../offline/kept.ts";
import { openCache } from "../sync/cache.ts";
import { Connection } from "../sync/connection.ts";
import type { Ticket } from "../sync/link.ts";
import { createSender, postCommand } from "./commands.ts";
import { fetched } from "./fetched.ts";
import { watch } from "./watch.ts";

/** The notice that the network or a timetable has changed. */
export const CATALOGUE_CHANGED = "timetable";

const CLOCK_STEP_MS = 250;
const FLUSH_EVERY_MS = 3 * SECOND_MS;

async function requestTicket(): Promise<Ticket | undefined> {
  const answer = await ask<Ticket>("/sync/ticket", { method: "POST" });
  if (!(answer instanceof Refusal)) return answer;
  if (answer.status === 401) return undefined;
  throw answer;
}

function serverClock(connection: Connection) {
  const inSteps = (stepMs: number, time: Instant) => Math.floor(time / stepMs) * stepMs;
  const [now, setNow] = createSignal(inSteps(SECOND_MS, connection.serverNow()));
  const timer = setInterval(() => setNow(inSteps(SECOND_MS, connection.serverNow())), CLOCK_STEP_MS);
  onCleanup(() => clearInterval(timer));
  const minute = createMemo(() => inSteps(MINUTE_MS, now()));
  // After a reload with no server, this is how the page knows the time on a computer whose own clock is wrong.
  createEffect(on(minute, () => kept.set("clock-ahead", connection.serverNow() - Date.now())));
  return { now, minute };
}

/** All that is live for one signed-in user, on whatever screen. `serverTime` is missing if the server is away. */
export function createShift(me: Person, serverTime = Date.now() + (kept.get<number>("clock-ahead") ?? 0)) {
  const cache = openCache(me.user);
  const connection = new Connection({ WebSocket, requestTicket, baseUrl: location.href, cache, serverTime });
  onCleanup(() => connection.close());
  const status = watch(connection.status);
  const { now, minute } = serverClock(connection);

  const edition = fetched<Network>(connection, () => "/network", CATALOGUE_CHANGED);
  const dayAt = (time: number) => dayOf(time, edition.value()?.timeZone ?? "UTC");
  const today = createMemo(() => dayAt(minute()));
  createEffect(on(today, edition.refresh, { defer: true }));
  const people = fetched<{ people: Person[] }>(connection, () => "/people", "people");
  const desks = fetched<{ diagrams: DiagramOverview[] }>(
    connection,
    () => "/diagrams",
    DESKS_CHANGED,
    CATALOGUE_CHANGED,
  );

  const queue = new FactQueue(me.user, postCommand, () => connection.serverNow());
  const flusher = setInterval(() => void queue.flush(), FLUSH_EVERY_MS);
  onCleanup(() => clearInterval(flusher));
  createEffect(() => status() === "live" && void queue.flush());

  return {
    me,
    connection,
    status,
    unsavedPencil: watch(connection.unsaved),
    now,
    minute,
    today,
    dayAt,
    edition,
    people: () => people.value()?.people ?? [],
    desks,
    overview: () => desks.value()?.diagrams ?? [],
    send: createSender(),
    queue,
    unsent: watch(queue.waiting),
  };
}

export type Shift = ReturnType<typeof createShift>;

export const ShiftContext = createContext<Shift>();

export function useShift(): Shift {
  const shift = useContext(ShiftContext);
  if (!shift) throw new Error("This component belongs behind the sign-in.");
  return shift;
}

/** For screens that are shown only once there is a network. */
export function useNetwork(): Accessor<Network> {
  const { edition } = useShift();
  return () => {
    const network = edition.value();
    if (!network) throw new Error("This screen needs a network.");
    return network;
  };
}
