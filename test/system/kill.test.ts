import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { clientOf } from "../support/railway.ts";
import { openScreen, soon } from "../support/screen.ts";
import { passing } from "./sync-railway.ts";

async function serve(dataDir) {
  const command = ["--import", "tsx", "cli/main.ts", "serve", "--demo", "--empty", "--port", "0", "--data", dataDir];
  const cwd = join(import.meta.dirname, "../..");
  const server = spawn(process.execPath, command, { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const kill = () => server.kill("SIGKILL") && exited;
  onTestFinished(kill);
  const url = await new Promise((resolve, reject) => {
    let printed = "";
    server.stdout.on("data", (text) => {
      printed += text;
      const address = /(http:\/\/127\.0\.0\.1:\d+)\s/.exec(printed)?.[1];
      if (address) resolve(address);
    });
    exited.then(() => reject(new Error(`The server ended, having printed: ${printed}`)));
  });
  return { url, kill };
}

test("whatever was acknowledged or shown before a SIGKILL is there after the restart", async () => {
  const dataDir = await mkdtemp(join(tmpdir(), "plotline-"));
  onTestFinished(() => rm(dataDir, { recursive: true, force: true }));
  let server = await serve(dataDir);
  const signIn = { username: "tc1", password: DEMO_PASSWORD };
  const { token } = (await clientOf(() => server.url).request("POST", "/api/session", signIn)).body;
  const controller = clientOf(() => server.url, token);
  await controller.must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });
  const today = () => dayOf(Date.now(), sampleNetwork.timeZone);
  const day = today();
  const [author, watcher] = [openScreen(controller), openScreen(controller)];
  const drawn = (await author.pencil("midland", day)).doc.getArray("edits");
  const seen = (await watcher.pencil("midland", day)).doc.getArray("edits");

  let writing = true;
  let train = 1000;
  const acknowledged = new Map();
  async function keepReporting() {
    while (writing) {
      const report = passing(train++, Date.now());
      const answer = await controller.send("midland", "report-train", report).catch(() => undefined);
      if (answer?.status < 300) acknowledged.set(answer.body.entry, report.train);
    }
  }
  const reporters = [keepReporting(), keepReporting(), keepReporting()];
  const drawing = setInterval(() => drawn.push([drawn.length]), 2);
  onTestFinished(() => clearInterval(drawing));
  const savedEdits = () => drawn.length - author.connection.unsaved.value;
  await soon(() => acknowledged.size >= 40 && savedEdits() >= 200).toBe(true);

  await server.kill();
  writing = false;
  await Promise.all([...reporters, author.becomes("offline")]);
  await soon(() => author.connection.unsaved.value).toBeGreaterThan(0);
  clearInterval(drawing);
  const promised = Math.max(savedEdits(), seen.length);

  // The old screens are still offline, so this one can have only what the store kept.
  server = await serve(dataDir);
  const fresh = openScreen(controller);
  const kept = (await fresh.pencil("midland", day)).doc.getArray("edits");
  expect(kept.slice(0, promised)).toEqual(drawn.slice(0, promised));
  const sheets = await Promise.all([day, today()].map((each) => fresh.ink("midland", each)));
  const trainOf = new Map(sheets.flatMap(({ entries }) => entries.map(({ n, fact }) => [n, fact.train?.number])));
  expect(new Map([...acknowledged.keys()].map((n) => [n, trainOf.get(n)]))).toEqual(acknowledged);

  Object.assign(author, { url: server.url }).comeBack();
  await author.saved();
  await soon(() => kept.length).toBe(drawn.length);
});
