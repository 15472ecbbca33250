import { EventEmitter, once } from "node:events";
import WebSocket from "ws";
import { TIMING } from "#client/sync/timing.ts";
import { addDays } from "#shared/base/time/days.ts";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "#shared/base/units.ts";
import { STORY_DAY } from "../support/diagram-story.ts";
import { METRO, METRO_AREAS, metroDay } from "./metro-day.ts";
import { monthlyDollars } from "./prices.ts";
import type { Row } from "./row.ts";
import { hold, openScreen } from "./screens.ts";
import { startServer } from "./server.ts";
import { sum } from "./statistics.ts";

const TARGET_DOLLARS = 15;
const DIAGRAMS = [METRO, "waikato"];
const [DESKS, WATCHERS] = [METRO_AREAS.length, 2];
/** In each minute, a controller's pointer moves over the sheet in four bursts of three seconds, and they pencil once. */
const POINTING = { everyMs: 15 * SECOND_MS, forMs: 3 * SECOND_MS };
const HOURS_BETWEEN_PAGE_LOADS = 8;
/** The gateway ends a connection after two hours. */
const CONNECTION_HOURS = 2;

const combine = (a, b, work) => Object.fromEntries(Object.keys(a).map((key) => [key, work(a[key], b[key]) / DESKS]));

export const cost: Row = {
  name: "cost",
  unit: "dollars a desk-month",
  target: TARGET_DOLLARS,
  async measure(bench) {
    const areasOfDesks = METRO_AREAS.map((area) => [area]);
    const day = await metroDay(bench.feed, "08:00", areasOfDesks);
    const server = await startServer(bench, day, { metered: true });
    let [elapsedMs, sent, received] = [0, 0, 0];
    const [sockets, arrivals] = [[], new EventEmitter()];
    /** What screens send in one step waits here until the server's clock has been moved on. */
    let putOff;
    class CountedSocket extends WebSocket {
      constructor(url) {
        super(url);
        sockets.push(this.on("message", () => arrivals.emit("message", ++received)));
      }
      send(text) {
        sent++;
        if (putOff) putOff.push(() => super.send(text));
        else super.send(text);
      }
    }
    /** The server's counts, once each side has dealt with all that the other sent. */
    async function settle() {
      for (;;) {
        const asked = sent;
        const tally = await server.ask("tally", sent);
        while (received < tally.messagesOut) await once(arrivals, "message");
        if (sent === asked) return tally;
      }
    }

    const atStart = await settle();
    const screens = [];
    for (let n = 1; n <= DESKS + WATCHERS; n++) {
      const user = `tc${n}`;
      const dates = [-1, 0, 1].map((days) => addDays(STORY_DAY, days));
      const schedules = DIAGRAMS.flatMap((id) => dates.map((date) => `/diagrams/${id}/schedule?date=${date}`));
      for (const path of ["/network", "/people", "/diagrams", ...schedules]) await server.call(user, "GET", path);
      screens.push(await openScreen(bench, server, user, DIAGRAMS, { WebSocket: CountedSocket, now: () => elapsedMs }));
      screens.at(-1).pencil.awareness.setLocalStateField("sheet", {});
    }
    const opened = await settle();

    let inked = 0;
    for (elapsedMs = TIMING.tickMs; elapsedMs <= HOUR_MS; elapsedMs += TIMING.tickMs) {
      const now = day.now + elapsedMs;
      putOff = [];
      for (const [i, screen] of screens.entries()) {
        // Each screen keeps a time of its own, so that their heartbeats do not share readings by falling together.
        const ownMs = elapsedMs - i * 2750;
        if (ownMs >= 0 && ownMs < TIMING.tickMs) screen.connection.heartbeat.linkOpened();
        if (i < DESKS && ownMs % MINUTE_MS === 0) hold(screen, day.toCome[inked + 100 + i]);
        if (i < DESKS && ownMs > 0 && ownMs % POINTING.everyMs < POINTING.forMs) {
          const { run, index } = day.toCome[inked];
          const pointer = { line: run.points[index].line, metres: run.points[index].metres, time: now };
          screen.pencil.awareness.setLocalStateField("sheet", { pointer, selected: run.id });
        }
        screen.connection.tick();
      }
      const sends = putOff;
      putOff = undefined;
      if (sends.length === 0 && day.toCome[inked].time > now) continue;
      await server.ask("setClock", now);
      for (const send of sends) send();
      while (day.toCome[inked].time <= now) await server.report(day.toCome[inked++]);
      await settle();
    }
    const worked = await settle();
    if (sockets.length > screens.length || screens.some(({ connection }) => connection.status.value !== "live"))
      throw new Error("A screen did not stay live through the hour");

    const pageLoads = combine(opened, atStart, (after, before) => after - before);
    const deskHour = combine(worked, opened, (after, before) => after - before);
    for (const key of Object.keys(deskHour)) deskHour[key] += pageLoads[key] / HOURS_BETWEEN_PAGE_LOADS;
    deskHour.connections = screens.length / DESKS / CONNECTION_HOURS;
    deskHour.connectionMinutes = (60 * screens.length) / DESKS;
    const dollars = monthlyDollars(deskHour);
    const value = sum(Object.values(dollars));
    return { value, met: value <= TARGET_DOLLARS, dollars, deskHour, commandsInHour: inked };
  },
};
