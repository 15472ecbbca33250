// The real scripts, run by npm, in a small checkout of their own whose one dependency is a folder.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cp, mkdir, mkdtemp, readFile, realpath, rm, stat, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ECHO = "console.log(JSON.stringify({ args: process.argv.slice(2), cwd: process.cwd() }));";
const env = { ...process.env, npm_config_offline: "true", npm_config_update_notifier: "false" };
let outer = "";
let checkout = "";

async function write(name, content) {
  await mkdir(dirname(join(checkout, name)), { recursive: true });
  await writeFile(join(checkout, name), typeof content === "string" ? content : JSON.stringify(content));
}

const plotline = (...args) =>
  promisify(execFile)("npm", ["run", "-s", "plotline", "--", ...args], { cwd: join(checkout, "networks"), env });

describe.skipIf(process.platform === "win32")("in a fresh clone, `npm run plotline`", () => {
  beforeAll(async () => {
    outer = await realpath(await mkdtemp(join(tmpdir(), "plotline-")));
    checkout = join(outer, "Train Control");
    await cp(join(ROOT, "scripts"), join(checkout, "scripts"), { recursive: true });
    await mkdir(join(outer, "node_modules"));
    await symlink(join(ROOT, "node_modules", "esbuild"), join(outer, "node_modules", "esbuild"));
    for (const folder of ["infra", "functions", "shared", "networks"]) await mkdir(join(checkout, folder));

    const { scripts } = JSON.parse(await readFile(join(ROOT, "package.json"), "utf8"));
    const dependencies = { lamp: "file:lamp" };
    const packages = {
      "": { dependencies },
      lamp: { version: "1.0.0" },
      "node_modules/lamp": { resolved: "lamp", link: true },
    };
    await write("package.json", { type: "module", scripts, dependencies });
    await write("package-lock.json", { lockfileVersion: 3, packages });
    await write("lamp/package.json", { name: "lamp", version: "1.0.0" });
    await write("tsconfig.json", {});
    await write("cli/main.ts", ECHO);
  });
  afterAll(() => rm(outer, { recursive: true, force: true }));

  test("installs once between two commands, prints only the command's output, and runs where it was typed", async () => {
    const runs = await Promise.all([plotline("--json", "a b"), plotline("--json", "a b")]);
    for (const { stdout } of runs)
      expect(JSON.parse(stdout)).toEqual({ args: ["--json", "a b"], cwd: join(checkout, "networks") });
    expect(runs.filter(({ stderr }) => stderr.includes("Installing dependencies"))).toHaveLength(1);
  });

  test("builds again only when a source has changed, and never runs an old build", async () => {
    const builtAt = async () => (await stat(join(checkout, "dist", "cli.js"))).mtimeMs;
    const before = await builtAt();
    await write("shared/rule.test.ts", "");
    expect([(await plotline()).stderr, await builtAt()]).toEqual(["", before]);

    await write("cli/main.ts", "this is not TypeScript");
    await expect(plotline()).rejects.toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("cli/main.ts"),
    });
    await write("cli/main.ts", "process.exitCode = 3;");
    await expect(plotline()).rejects.toMatchObject({ code: 3 });
  });

  test("passes a signal for npm on to the command", async () => {
    await write(
      "cli/main.ts",
      `const waiting = setTimeout(() => {}, 60_000);
      process.on("SIGTERM", () => { console.error("stopped"); clearTimeout(waiting); });
      console.log("running");`,
    );
    const npm = spawn("npm", ["run", "-s", "plotline"], { cwd: checkout, env });
    let said = "";
    npm.stderr.on("data", (text) => (said += text));
    await once(npm.stdout, "data");
    npm.kill("SIGTERM");
    await once(npm, "close");
    expect(said).toContain("stopped");
  });
});
