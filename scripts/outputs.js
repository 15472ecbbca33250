import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, runStep } from "./checkout.js";
import { writeClientTypes } from "./client-types.js";
import { withLock } from "./lock.js";

export const PAGE_DIR = join(ROOT, "dist", "web");
export const CLI_FILE = join(ROOT, "dist", "cli.js");
const CLIENT_FILE = join(ROOT, "dist", "client", "index.js");

const SETTINGS = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "scripts/outputs.js",
  "scripts/client-types.js",
];

function digestOf(folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const file of [...SETTINGS, ...files.sort()]) {
    const path = join(ROOT, file);
    if (!/\.test\.tsx?$/.test(file) && statSync(path, { throwIfNoEntry: false })?.isFile())
      hash.update(`${file}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

/** Builds `output` unless it was built from these very sources. */
function whenStale(output, folders, build) {
  const stamp = join(dirname(output), ".built-from");
  return withLock(output, async () => {
    const digest = digestOf(folders);
    if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
    rmSync(stamp, { force: true });
    await build();
    writeFileSync(stamp, digest);
  });
}

export function buildPage(dir = PAGE_DIR) {
  const present = dir !== PAGE_DIR && existsSync(dir) ? readdirSync(dir) : [];
  if (present.length > 0 && !present.includes("assets"))
    throw new Error(`Building the page would empty ${dir}, which holds something else. Name another folder.`);
  const vite = join(ROOT, "node_modules", "vite", "bin", "vite.js");
  const args = [
    vite,
    "build",
    "--config",
    "web/vite.config.ts",
    "--outDir",
    dir,
    "--emptyOutDir",
    "--logLevel",
    "warn",
  ];
  const env = { ...process.env, NODE_ENV: "production" };
  return whenStale(join(dir, "index.html"), ["web", "shared"], () =>
    runStep("Building the page", process.execPath, args, { env }),
  );
}

export function buildCli() {
  return whenStale(CLI_FILE, ["cli", "infra", "functions", "shared", "networks"], async () => {
    const { build } = await import("esbuild");
    await build({
      absWorkingDir: ROOT,
      entryPoints: ["cli/main.ts"],
      outfile: CLI_FILE,
      bundle: true,
      packages: "external",
      platform: "node",
      format: "esm",
      target: "node20.19",
      banner: { js: readFileSync(join(ROOT, "cli/main.ts"), "utf8").startsWith("#!") ? "" : "#!/usr/bin/env node" },
      sourcemap: true,
      sourcesContent: false,
    });
    chmodSync(CLI_FILE, 0o755);
  });
}

export function buildClient() {
  return whenStale(CLIENT_FILE, ["client", "shared", "web/sync"], async () => {
    const { build } = await import("esbuild");
    await build({
      absWorkingDir: ROOT,
      entryPoints: ["client/index.ts"],
      outfile: CLIENT_FILE,
      bundle: true,
      // What only the page depends on, such as y-websocket, is not installed with the package.
      external: Object.keys(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).dependencies),
      platform: "node",
      format: "esm",
      target: "node20.19",
    });
    await writeClientTypes(join(dirname(CLIENT_FILE), "types"));
  });
}
