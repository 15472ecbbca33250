import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{shared,functions,web,infra,cli,client,networks,test}/**/*.test.ts"],
    exclude: ["**/node_modules/**"],
    env: { AWS_EC2_METADATA_DISABLED: "true" },
    // These only end a test that hangs. Speed is the benchmarks' business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
});
