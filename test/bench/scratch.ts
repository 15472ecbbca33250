import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOT = mkdtempSync(join(tmpdir(), "plotline-bench-"));
process.on("exit", () => rmSync(ROOT, { recursive: true, force: true, maxRetries: 3 }));
process.on("SIGINT", () => process.exit(130));

/** A new folder that lasts until the run ends. */
export const scratchFolder = () => mkdtempSync(join(ROOT, "data-"));
