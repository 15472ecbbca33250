import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";

test("a misspelt command, field or route in the page does not compile", () => {
  const tsc = join(import.meta.dirname, "../../node_modules/typescript/bin/tsc");
  const run = spawnSync(process.execPath, [tsc, "--project", join(import.meta.dirname, "mistakes")], {
    encoding: "utf8",
  });
  expect(run).toMatchObject({ stdout: "", status: 0 });
});
