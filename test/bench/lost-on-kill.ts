import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { STORY_DAY } from "../support/diagram-story.ts";
import { startChild } from "./child.ts";
import { peerClients, peerFile } from "./peers.ts";
import { plainRailway } from "./plain-lines.ts";
import type { Row } from "./row.ts";
import { scratchFolder } from "./scratch.ts";
import { hold, holdsOf, openScreen, until } from "./screens.ts";
import { startServer } from "./server.ts";

const EDITS = 300;
/** The edits outlast the ten seconds after which Hocuspocus saves a document that is never left alone. */
const EDIT_EVERY_MS = 45;

export const lostOnKill: Row = {
  name: "lost-on-kill",
  unit: "acknowledged edits",
  target: 0,
  async measure(bench) {
    const folder = await plainRailway();
    const { user, diagram } = folder.desks[0];
    const peerArgs = [peerFile("hocuspocus.js"), join(scratchFolder(), STORY_DAY)];
    const { joinHocuspocus } = await peerClients();
    async function startBoth() {
      const [server, peer] = await Promise.all([startServer(bench, folder), startChild(bench, peerArgs)]);
      const screen = await openScreen(bench, server, user, [diagram]);
      const kill = () => Promise.all([server.end("SIGKILL"), peer.end("SIGKILL")]);
      return { server, screen, peer: await joinHocuspocus(bench, peer.url), kill };
    }

    const before = await startBoth();
    const [keys, entries] = [[], []];
    for (const report of folder.toCome.slice(0, EDITS)) {
      await pause(EDIT_EVERY_MS - (performance.now() % EDIT_EVERY_MS));
      keys.push(hold(before.screen, report));
      before.peer.holds.set(keys.at(-1), report.time);
      entries.push((await before.server.report(report)).entry);
      await until("acknowledgements", () => before.screen.connection.unsaved.value === 0 && before.peer.acknowledged());
    }
    await before.kill();

    // Both come back on other ports, so the first clients cannot send anything again.
    const after = await startBoth();
    const missing = (holds) => keys.filter((key) => !holds.has(key)).length;
    const inked = new Set(after.screen.ink.entries.map(({ n }) => n));
    const lost = { pencil: missing(holdsOf(after.screen)), ink: entries.filter((n) => !inked.has(n)).length };
    const value = lost.pencil + lost.ink;
    return { value, met: value === 0, editsOfEachKind: EDITS, ...lost, hocuspocus: missing(after.peer.holds) };
  },
};
