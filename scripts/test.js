// `npm test`: Vitest, then Playwright, then one total for both. Arguments narrow both to matching files.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "./checkout.js";
import { buildCli, buildPage } from "./outputs.js";
import { setUp } from "./set-up.js";

const filters = process.argv.slice(2);
const reports = scratchFolder("reports");

/** A runner that fails with no failed test, say on a file that does not load, still counts as a failure. */
function run(program, args, reportFile, count, env = {}) {
  const options = { cwd: ROOT, stdio: "inherit", env: { ...process.env, ...env } };
  const { status } = spawnSync(process.execPath, [join("node_modules", program), ...args, ...filters], options);
  const { passed = 0, failed = 0 } = existsSync(reportFile) ? count(JSON.parse(readFileSync(reportFile, "utf8"))) : {};
  return { passed, failed: status === 0 ? failed : Math.max(failed, 1) };
}

function runVitest() {
  const file = join(reports, "vitest.json");
  const args = ["run", "--passWithNoTests", "--reporter=default", "--reporter=json", `--outputFile.json=${file}`];
  return run("vitest/vitest.mjs", args, file, (all) => ({ passed: all.numPassedTests, failed: all.numFailedTests }));
}

async function runPlaywright() {
  const { tsImport } = await import("tsx/esm/api");
  const { findChromium, NO_CHROMIUM } = await tsImport("../test/support/chromium.ts", import.meta.url);
  if (!findChromium()) {
    console.error(`\n${"!".repeat(80)}\nTHE BROWSER TESTS DID NOT RUN.\n${NO_CHROMIUM}\n${"!".repeat(80)}\n`);
    return { passed: 0, failed: process.env.CI === "true" ? 1 : 0 };
  }
  const file = join(reports, "playwright.json");
  const args = ["test", "--reporter=list,json", ...(filters.length > 0 ? ["--pass-with-no-tests"] : [])];
  const count = ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected + stats.flaky });
  return run("@playwright/test/cli.js", args, file, count, { PLAYWRIGHT_JSON_OUTPUT_FILE: file });
}

await setUp(buildCli, buildPage);
const [unit, browser] = [runVitest(), await runPlaywright()];
const [passed, failed] = [unit.passed + browser.passed, unit.failed + browser.failed];
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
