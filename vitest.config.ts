import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const ALL = "{shared,networks,functions,web,infra,cli,client,test}/**/*.test.ts";
/** These replace a module, the clock or the environment. */
const ISOLATED = [
  "test/simulation/{faults,railway}.test.ts",
  "test/system/{aws,identity,import}.test.ts",
  "infra/local/{data-folder,gateway}.test.ts",
];

export default defineConfig({
  test: {
    exclude: ["**/node_modules/**"],
    env: { AWS_EC2_METADATA_DISABLED: "true" },
    maxWorkers: availableParallelism(),
    // These only end a test that hangs. Speed is the benchmarks' business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
    projects: [
      // The modules take longer to load than most tests take to run, so they are loaded once.
      { extends: true, test: { name: "shared", include: [ALL], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
