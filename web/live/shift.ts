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
import type { RouteInput, RouteName } from "#client/request.ts";
import { Connection } from "#client/sync/connection.ts";
import type { Ticket } from "#client/sync/link.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { clockTime, dayOf } from "#shared/base/time/days.ts";
import { type Instant, MINUTE_MS, SECOND_MS } from "#shared/base/units.ts";
import { may, type Permission, type Person } from "#shared/ledger/roles.ts";
import type { Network } from "#shared/network/network.ts";
import { COMMAND_ROUTE } from "#shared/wire/api/route.ts";
import { CATALOGUE_CHANGED, DESKS_CHANGED, PEOPLE_CHANGED } from "#shared/wire/notices.ts";
import { storage } from "#web/ui/storage.ts";
import { tryRequest } from "./api.ts";
import { createCommandSenders } from "./commands.ts";
import { FactQueue, type QueuedFact } from "./fact-queue.ts";
import { createQuery } from "./query.ts";
import { openCache } from "./sheet-cache.ts";
import { watch } from "./watch.ts";

const CLOCK_STEP_MS = 250;
const FLUSH_EVERY_MS = 3 * SECOND_MS;

async function requestTicket(): Promise<Ticket | undefined> {
  const answer = await tryRequest("POST /sync/ticket", {});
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
  createEffect(on(minute, () => storage.set("clock-ahead", connection.serverNow() - Date.now())));
  return { now, minute };
}

/** All that is live for one signed-in user, on whatever screen. `serverTime` is missing if the server is away. */
export function createShift(me: Person, serverTime = Date.now() + (storage.get<number>("clock-ahead") ?? 0)) {
  const cache = openCache(me.user);
  const connection = new Connection({ WebSocket, requestTicket, baseUrl: location.href, cache, serverTime });
  onCleanup(() => connection.close());
  const status = watch(connection.status);
  const { now, minute } = serverClock(connection);

  const query = <Name extends RouteName>(
    route: Name,
    input: Accessor<NoInfer<RouteInput<Name>>>,
    ...topics: string[]
  ) => createQuery(connection, route, input, ...topics);
  const edition = query("GET /network", () => ({}), CATALOGUE_CHANGED);
  const zone = () => edition.value()?.timeZone ?? "UTC";
  const dayAt = (time: Instant) => dayOf(time, zone());
  const today = createMemo(() => dayAt(minute()));
  createEffect(on(today, edition.refresh, { defer: true }));
  const people = query("GET /people", () => ({}), PEOPLE_CHANGED);
  const desks = query("GET /diagrams", () => ({}), DESKS_CHANGED, CATALOGUE_CHANGED);

  const post = ({ diagram, command: name, body, key }: QueuedFact) =>
    tryRequest(COMMAND_ROUTE, { params: { diagram, name }, body, key });
  const queue = new FactQueue(me.user, post, () => connection.serverNow());
  const flusher = setInterval(() => void queue.flush(), FLUSH_EVERY_MS);
  onCleanup(() => clearInterval(flusher));
  createEffect(() => status() === "live" && void queue.flush());

  return {
    me,
    can: (permission: Permission) => may(me, permission),
    connection,
    createQuery: query,
    status,
    unsavedPencil: watch(connection.unsaved),
    /** The server's clock, by the second. */
    now,
    /** The same, by the minute. */
    minute,
    today,
    zone,
    dayAt,
    /** A time as the railway's clocks show it. */
    clock: (time: Instant) => clockTime(time, zone()),
    edition,
    /** For screens that are shown only once there is a network. */
    network(): Network {
      const network = edition.value();
      if (!network) throw new Error("This screen needs a network.");
      return network;
    },
    people: () => people.value()?.people ?? [],
    desks,
    overview: () => desks.value()?.diagrams ?? [],
    ...createCommandSenders(),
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
