import { setTimeout as pause } from "node:timers/promises";
import { WorkingTable } from "#functions/store/working-table.ts";
import { serveStore } from "#infra/local/store-server.ts";
import { startChild } from "./child.ts";
import { peerClients, peerFile } from "./peers.ts";
import { plainRailway } from "./plain-lines.ts";
import type { Bench, Row } from "./row.ts";
import { scratchFolder } from "./scratch.ts";
import { hold, holdsOf, openScreen } from "./screens.ts";
import { startServer } from "./server.ts";
import { p95, spread, timed } from "./statistics.ts";

const OTHERS = 9;
const [WARM_UP, ROUNDS] = [200, 500];
/** Lets the last answers of one turn arrive before the next is timed. */
const BETWEEN_MS = 2;

const everyone = (join) => Promise.all(Array.from({ length: OTHERS + 1 }, join));

/** Makes an edit, and resolves when the last of the others has been told of it. */
function toAll(others, listen, edit) {
  let [waiting, done] = [0, () => {}];
  for (const other of others) listen(other, () => --waiting === 0 && done());
  return (round) =>
    new Promise((resolve, reject) => {
      [waiting, done] = [others.length, resolve];
      Promise.resolve(edit(round)).catch(reject);
    });
}

async function relay(bench: Bench) {
  const { url } = await startChild(bench, [peerFile("relay.js")]);
  const { joinRelay } = await peerClients();
  const [writer, ...others] = await everyone(() => joinRelay(bench, url));
  const listen = (holds, told) => holds.observe(told);
  return toAll(others, listen, (round) => writer.set(`2026-01-01/${round}|station-1`, Date.now()));
}

/** One conditional put, through the same SDK client to the same engine as the server's. */
async function durablePut({ atEnd }: Bench) {
  const store = await serveStore(scratchFolder());
  atEnd(store.close);
  const table = new WorkingTable(store.dynamo, store.tables.working);
  return (round) => table.put({ partition: "bare", sort: String(round) }, new Uint8Array(64), { onlyIfAbsent: true });
}

async function plotline(bench: Bench, kind) {
  const folder = await plainRailway();
  const server = await startServer(bench, folder);
  const [writer, ...others] = await everyone(() => openScreen(bench, server, "tc1", [folder.desks[0].diagram]));
  const listen = (screen, told) => (kind === "ink" ? screen.ink.onEntries(told) : holdsOf(screen).observe(told));
  const edit = (report) => (kind === "ink" ? server.report(report) : hold(writer, report));
  return toAll(others, listen, (round) => edit(folder.toCome[round]));
}

export const delivery = (kind: "pencil" | "ink"): Row => ({
  name: `${kind}-delivery`,
  unit: "ms at p95",
  target: null,
  async measure(bench) {
    const turns = [await relay(bench), await durablePut(bench), await plotline(bench, kind)];
    const samples = turns.map(() => []);
    for (let round = 0; round < WARM_UP + ROUNDS; round++)
      for (const [i, turn] of turns.entries()) {
        const ms = await timed(() => turn(round));
        if (round >= WARM_UP) samples[i].push(ms);
        await pause(BETWEEN_MS);
      }
    const [relayMs, putMs, plotlineMs] = samples.map(spread);
    const [value, target] = [p95(samples[2]), 2 * (relayMs.p95 + putMs.p95)];
    return { value, target, met: value <= target, plotlineMs, relayMs, putMs };
  },
});
