import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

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
      // The railway is pure, so its tests can share the modules, which take longer to load than the tests to run.
      { extends: true, test: { name: "railway", include: ["{shared,networks}/**/*.test.ts"], isolate: false } },
      { extends: true, test: { name: "system", include: ["{functions,web,infra,cli,client,test}/**/*.test.ts"] } },
    ],
  },
});
