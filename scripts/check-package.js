// Packs Plotline, installs the package outside the checkout, and sees that it serves the page and keeps a record,
// and that a TypeScript program can use its client, as it could the released one.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { ROOT, runStep, scratchFolder } from "./checkout.js";
import { startDemo } from "./demo-server.js";

const dir = scratchFolder("package");

const QUIETLY = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
runStep("Packing", "npm", ["pack", "--pack-destination", dir, ...QUIETLY]);
const [tarball] = readdirSync(dir);
writeFileSync(join(dir, "package.json"), '{ "type": "module" }');
runStep("Installing the package", "npm", ["install", `./${tarball}`, ...QUIETLY], { cwd: dir });

const plotline = join(dir, "node_modules", ".bin", "plotline");
const { server, url: listening } = startDemo(plotline, ["--empty"], { cwd: dir, timeout: 120_000 });
const ended = once(server, "exit");

try {
  const url = await listening;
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

  writeFileSync(join(dir, "program.mts"), readFileSync(join(ROOT, "test/package/program.mts")));
  for (const [path, bytes] of Object.entries(
    unzipSync(readFileSync(join(ROOT, "test/frozen/e1b1c00/client-types.zip"))),
  )) {
    mkdirSync(dirname(join(dir, "released", path)), { recursive: true });
    writeFileSync(join(dir, "released", path), bytes);
  }
  const tsc = join(ROOT, "node_modules", ".bin", "tsc");
  runStep("Compiling a program", tsc, ["--strict", "--module", "nodenext", "program.mts"], { cwd: dir });
  const { run } = await import(pathToFileURL(join(dir, "program.mjs")));
  assert.equal(await run(url), "tc2");
} finally {
  server.kill();
}
assert.deepEqual(await ended, [0, null], "The server did not stop cleanly.");
