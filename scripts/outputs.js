import { createHash } from "node:crypto";
import {
  appendFileSync,
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { ROOT, runStep } from "./checkout.js";
import { withLock } from "./lock.js";

export const PAGE_DIR = join(ROOT, "dist", "web");
export const CLI_FILE = join(ROOT, "dist", "cli.js");
const CLIENT_FILE = join(ROOT, "dist", "client", "index.js");

const SETTINGS = ["package.json", "package-lock.json", "tsconfig.json", "scripts/outputs.js"];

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
  const args = ["node_modules/vite/bin/vite.js", "build", "--config", "web/vite.config.ts", "--logLevel", "warn"];
  const env = { ...process.env, NODE_ENV: "production", PLOTLINE_PAGE_DIR: resolve(dir) };
  return whenStale(join(dir, "index.html"), ["web", "client", "shared"], () =>
    runStep("Building the page", process.execPath, args, { env }),
  );
}

async function bundle(entry, outfile, options) {
  const { build } = await import("esbuild");
  const forNode = { bundle: true, platform: "node", format: "esm", target: "node20.19" };
  await build({ absWorkingDir: ROOT, entryPoints: [entry], outfile, ...forNode, ...options });
}

export function buildCli() {
  return whenStale(CLI_FILE, ["cli", "infra", "functions", "shared", "networks"], async () => {
    const banner = { js: "#!/usr/bin/env node" };
    await bundle("cli/main.ts", CLI_FILE, { packages: "external", banner, sourcemap: true, sourcesContent: false });
    chmodSync(CLI_FILE, 0o755);
  });
}

/** Points "#shared/..." at the declarations, and has the entry import each subject's addition to `DiagramState`. */
function linkDeclarations(dir) {
  writeFileSync(
    join(dir, "package.json"),
    JSON.stringify({
      type: "module",
      imports: { "#shared/*.ts": "./shared/*.d.ts", "#client/*.ts": "./client/*.d.ts" },
    }),
  );
  for (const file of readdirSync(dir, { recursive: true }))
    if (file.endsWith(".d.ts") && readFileSync(join(dir, file), "utf8").includes("declare module"))
      appendFileSync(
        join(dir, "client/index.d.ts"),
        `import "../${file.replaceAll(sep, "/").replace(".d.ts", ".js")}";\n`,
      );
}

export function buildClient() {
  return whenStale(CLIENT_FILE, ["client", "shared"], async () => {
    rmSync(dirname(CLIENT_FILE), { recursive: true, force: true });
    // What only the page depends on, such as y-websocket, is not installed with the package, so it is bundled.
    const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    await bundle("client/index.ts", CLIENT_FILE, { external: Object.keys(dependencies) });
    runStep("Declaring the client's types", process.execPath, [
      "node_modules/typescript/bin/tsc",
      "--project",
      "client",
    ]);
    linkDeclarations(join(dirname(CLIENT_FILE), "types"));
  });
}
