import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Runs one step of setting up. All that it prints goes to standard error, so a command's own output stays clean. */
export function runStep(title, command, args, options = {}) {
  console.error(`${title}...`);
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) throw new Error(`${title} failed. ${error?.message ?? "The cause is above."}`);
}

/** A new folder, which is removed when this process ends. */
export function scratchFolder(name) {
  const folder = mkdtempSync(join(tmpdir(), `plotline-${name}-`));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}
