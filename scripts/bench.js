// Runs the benchmarks on a fresh build. Their peers are installed apart from the product's own dependencies.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runStep } from "./checkout.js";
import { withLock } from "./lock.js";
import { buildCli, buildPage } from "./outputs.js";
import { setUp } from "./set-up.js";

const PEERS = join(ROOT, "test", "bench", "peers");

function installPeers() {
  const stamp = join(PEERS, "node_modules", ".installed-from");
  const lockFile = readFileSync(join(PEERS, "package-lock.json"), "utf8");
  return withLock(join(PEERS, "node_modules"), () => {
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === lockFile) return;
    const install = "npm ci --prefix . --no-audit --no-fund --loglevel=error";
    runStep("Installing the peers", install, [], { cwd: PEERS, shell: true });
    writeFileSync(stamp, lockFile);
  });
}

await setUp(buildCli, () => buildPage(process.env.PLOTLINE_PAGE_DIR));
// Only the rows that need a peer fail without it.
await installPeers().catch((error) => console.error(error.message));
const { register } = await import("tsx/esm/api");
register();
await import("../test/bench/main.ts");
