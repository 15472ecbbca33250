import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runStep } from "./checkout.js";
import { withLock } from "./lock.js";

const MODULES = join(ROOT, "node_modules");
const packagesIn = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {});

/** npm writes its own list into node_modules last of all, so an install that was cut short does not count. */
function isInstalled() {
  const installed = packagesIn(join(MODULES, ".package-lock.json"));
  return Object.entries(packagesIn(join(ROOT, "package-lock.json"))).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

function checkNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    throw new Error(`Plotline needs Node 20.19 or later. This is Node ${process.versions.node}.`);
}

/** Installs what package-lock.json names, unless that is already there. */
export async function install() {
  checkNode();
  await withLock(MODULES, () => {
    if (isInstalled()) return;
    const verb = existsSync(join(MODULES, ".package-lock.json")) ? "install --no-save" : "ci";
    // Through a shell, because npm is a batch file on Windows.
    runStep("Installing dependencies", `npm ${verb} --include=dev --no-audit --no-fund --loglevel=error`, [], {
      shell: true,
      env: { ...process.env, PLOTLINE_INSTALLING: "true" },
    });
  });
}
