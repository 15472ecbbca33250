import { createHash } from "node:crypto";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

const LONGEST_STEP_MS = 15 * 60 * 1000;

function isAbandoned(file) {
  try {
    process.kill(Number(readFileSync(file, "utf8")), 0);
    return Date.now() - statSync(file).mtimeMs > LONGEST_STEP_MS;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

/** Two commands started together take turns to make `output`. One that was killed holds nobody up. */
export async function withLock(output, work) {
  const file = join(tmpdir(), `plotline-${createHash("sha256").update(output).digest("hex").slice(0, 16)}.lock`);
  for (;;) {
    try {
      writeFileSync(file, String(process.pid), { flag: "wx" });
      break;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      if (isAbandoned(file)) rmSync(file, { force: true });
      await delay(100);
    }
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}
