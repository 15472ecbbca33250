// Packs Plotline, installs the package outside the checkout, and sees that it serves the page and keeps a record,
// and that a TypeScript program can use its client.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { ROOT, runStep } from "./checkout.js";

const dir = mkdtempSync(join(tmpdir(), "plotline-package-"));
process.on("exit", () => rmSync(dir, { recursive: true, force: true }));

const QUIETLY = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
runStep("Packing", "npm", ["pack", "--pack-destination", dir, ...QUIETLY]);
const [tarball] = readdirSync(dir);
writeFileSync(join(dir, "package.json"), "{}");
runStep("Installing the package", "npm", ["install", `./${tarball}`, ...QUIETLY], { cwd: dir });

const plotline = join(dir, "node_modules", ".bin", "plotline");
const server = spawn(plotline, ["serve", "--demo", "--empty", "--port", "0"], {
  cwd: dir,
  stdio: ["ignore", "pipe", "inherit"],
  timeout: 120_000,
});
const ended = once(server, "exit");

const PROGRAM = `
import { Plotline } from "plotline/client";
export async function run(url: string) {
  const plotline = await Plotline.signIn({ url, username: "tc2", password: "plotline-demo" });
  const { entry } = await plotline.send("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
  for await (const seen of plotline.follow("waikato")) if (seen.entry.n === entry) return seen.state.holders.waikato?.user;
}`;

async function printedAddress() {
  for await (const line of createInterface(server.stdout)) if (line.includes("http://")) return /http\S+/.exec(line)[0];
  throw new Error("The installed server ended before it printed its address.");
}

try {
  const url = await printedAddress();
  const headers = { "content-type": "application/json", "idempotency-key": "package-check" };
  async function ask(path, body) {
    const response = await fetch(new URL(path, url), {
      headers,
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    });
    assert.ok(response.ok, `${path} answered ${response.status}.`);
    return response.text();
  }

  await ask(/<script[^>]* src="([^"]+)"/.exec(await ask("/"))[1]);
  const { token } = JSON.parse(await ask("/api/session", { username: "tc1", password: "plotline-demo" }));
  headers.authorization = `Bearer ${token}`;
  await ask("/api/diagrams/midland/commands/sign-on", { desk: "midland", areas: ["midland-east"] });
  writeFileSync(join(dir, "midland.jsonl"), await ask("/api/diagrams/midland/record"));
  runStep("Verifying its record", plotline, ["verify", "midland.jsonl"], { cwd: dir });

  writeFileSync(join(dir, "program.mts"), PROGRAM);
  const tsc = join(ROOT, "node_modules", ".bin", "tsc");
  runStep("Compiling a program", tsc, ["--strict", "--module", "nodenext", "program.mts"], { cwd: dir });
  const { run } = await import(pathToFileURL(join(dir, "program.mjs")));
  assert.equal(await run(url), "tc2");
} finally {
  server.kill();
}
assert.deepEqual(await ended, [0, null], "The server did not stop cleanly.");
