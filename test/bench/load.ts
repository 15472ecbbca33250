import { setTimeout as pause } from "node:timers/promises";
import { plainRailway } from "./plain-lines.ts";
import type { Row } from "./row.ts";
import { becomes, hold, holdsOf, openScreen } from "./screens.ts";
import { startServer } from "./server.ts";
import { spread } from "./statistics.ts";

const [DIAGRAMS, DESKS_EACH, SCREENS] = [10, 3, 150];
const EACH_SECOND = { ink: 20, pencil: 50 };
const SECONDS = 120;
const TARGET = { ms: 250, megabytes: 500 };
/** Long enough for two heartbeats to repair what a screen missed. */
const STRAGGLERS_MS = 10_000;

const inkKey = (diagram, train, time) => `${diagram} ${train} ${time}`;

/** Sends on a fixed timetable, and times each edit from when it was due, so that a slow server cannot ease its load. */
async function offer(count, eachSecond, send) {
  const start = performance.now();
  for (let i = 0; i < count; i++) {
    const due = start + (i * 1000) / eachSecond;
    while (performance.now() < due) await pause(due - performance.now());
    send(i, due);
  }
}

export const load: Row = {
  name: "load",
  unit: "ms at p95",
  target: TARGET.ms,
  async measure(bench) {
    const folder = await plainRailway({ diagrams: DIAGRAMS, desksEach: DESKS_EACH });
    const server = await startServer(bench, folder);
    const ids = folder.network.diagrams.map(({ id }) => id);
    const screens = [];
    for (let i = 0; i < SCREENS; i++) {
      const { user, diagram } = folder.desks[i % folder.desks.length];
      screens.push(await openScreen(bench, server, user, [diagram, ids[(ids.indexOf(diagram) + 1) % DIAGRAMS]]));
    }

    const audience = (2 * SCREENS) / DIAGRAMS;
    const onItsWay = new Map();
    const times = { ink: [], pencil: [] };
    function arrived(kind, key) {
      const edit = onItsWay.get(key);
      if (!edit || --edit.screens > 0) return;
      onItsWay.delete(key);
      times[kind].push(performance.now() - edit.due);
    }
    let lapses = 0;
    for (const { today, connection } of screens) {
      connection.status.subscribe((status) => status !== "live" && lapses++);
      for (const sheet of today) {
        holdsOf(sheet).observe(({ keysChanged, transaction }) => {
          for (const key of transaction.local ? [] : keysChanged) arrived("pencil", key);
        });
        sheet.ink.onEntries((added) => {
          for (const { record, id, happenedAt } of added) arrived("ink", inkKey(record, id, happenedAt));
        });
      }
    }

    const refusals = [];
    const before = await server.ask("usage");
    await Promise.all([
      offer(SECONDS * EACH_SECOND.ink, EACH_SECOND.ink, (i, due) => {
        const report = folder.toCome[i];
        onItsWay.set(inkKey(report.diagram, report.run.id, report.time), { due, screens: audience });
        server.report(report).catch((error) => refusals.push(error.message));
      }),
      offer(SECONDS * EACH_SECOND.pencil, EACH_SECOND.pencil, (i, due) => {
        const report = folder.toCome[i];
        const author = screens.find(({ user }) => user === report.user);
        onItsWay.set(hold(author, report), { due, screens: audience - 1 });
      }),
    ]);
    await becomes(() => onItsWay.size === 0, STRAGGLERS_MS);
    const after = await server.ask("usage");

    const [inkMs, pencilMs] = [spread(times.ink), spread(times.pencil)];
    const value = Math.max(inkMs.p95, pencilMs.p95);
    const [lost, megabytes] = [onItsWay.size, (after.maxRSS * 1024) / 1e6];
    const cpuSeconds = (usage) => (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return {
      value,
      met: lost === 0 && refusals.length === 0 && value < TARGET.ms && megabytes < TARGET.megabytes,
      lost,
      megabytes,
      edits: times.ink.length + times.pencil.length,
      inkMs,
      pencilMs,
      serverCores: (cpuSeconds(after) - cpuSeconds(before)) / SECONDS,
      timesNotLive: lapses,
      refusals: [...new Set(refusals)],
    };
  },
};
