import { resolve } from "node:path";
import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS, findChromium, NO_CHROMIUM } from "./test/support/chromium.ts";

const executablePath = findChromium();
if (!executablePath) throw new Error(NO_CHROMIUM);

// Each spec starts its own host, and serves the page that the global set-up builds here.
process.env.PLOTLINE_PAGE_DIR = resolve(import.meta.dirname, process.env.PLOTLINE_PAGE_DIR ?? "dist/web");
process.env.AWS_EC2_METADATA_DISABLED = "true";

export default defineConfig({
  testDir: "test/browser",
  testMatch: "*.spec.ts",
  outputDir: process.env.PLOTLINE_TEST_OUTPUT ?? "test-results",
  globalSetup: "./scripts/browser-set-up.js",
  forbidOnly: process.env.CI === "true",
  reporter: "list",
  // One more than two cores need, as a test spends much of its time waiting for a heartbeat.
  workers: 3,
  // These only end a test that hangs. Speed is the benchmarks' business.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath, args: CHROMIUM_FLAGS },
  },
});
