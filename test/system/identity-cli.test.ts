import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { get as getPlainly } from "node:http";
import { get } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { Command } from "commander";
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { addServeCommand } from "#cli/serve.ts";
import { addUserCommands } from "#cli/user.ts";
import { httpEvent } from "#infra/local/events.ts";
import { clientOf, startRailway } from "../support/railway.ts";

const scratch = mkdtempSync(join(tmpdir(), "plotline-"));
afterAll(() => rmSync(scratch, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

/** Runs `plotline ARGS` in this process, and gives what it printed, or why it was refused. */
function plotline(args, input = "") {
  const lines = [];
  vi.spyOn(console, "log").mockImplementation((line) => void lines.push(line));
  vi.spyOn(console, "error").mockImplementation(() => {});
  vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([input]));
  const program = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  for (const add of [addServeCommand, addUserCommands]) add(program);
  const printed = () => lines.join("\n");
  const done = program.parseAsync(args, { from: "user" }).then(printed, ({ message }) => `Refused: ${message}`);
  return Object.assign(done, { printed });
}

test("the user commands work beside a running server, which follows them at once", async () => {
  const railway = await startRailway({ seed: false, now: Date.now() });
  onTestFinished(railway.close);
  const user = (line, input?) => plotline(["user", ...line.split(" "), "--data", railway.dataDir], input);
  const me = async (client) => (await client.get("/api/session")).body;

  expect(await user("add tc1 --roles driver", "a long password\n")).toMatch(/^Refused: roles/);
  expect(await user("add tc1 --roles admin")).toMatch("at least 12 characters");
  expect(await user("add TC1 --roles admin,controller --name Controller", "a long password\r\n")).toBe(
    "Added tc1: controller, admin.",
  );
  const person = await railway.signIn("tc1", "a long password");
  await user("roles tc1 ncm admin");
  expect((await me(person)).person.roles).toEqual(["ncm", "admin"]);
  expect(await user("disable tc1")).toMatch("the last administrator");
  await user("password tc1", "another long password");
  expect((await me(person)).status).toBe(401);

  const feed = clientOf(() => railway.url, await user("token feed --commands report-train --days 30"));
  expect((await me(feed)).signsIn).toBe("token");
  await user("disable feed");
  expect((await me(feed)).status).toBe(401);
  expect(await user("list")).toMatch(
    /^feed +feed +program until .*: reads, report-train \(disabled\)\ntc1 +Controller +ncm, admin$/,
  );
  expect(await user("password nobody")).toMatch("no account of that name");
  expect(await plotline(["user", "list", "--data", join(scratch, "none")])).toMatch("no data folder");
});

test.each([
  ["--host plotline.invalid", "needs HTTPS"],
  ["--cert cert.pem", "--cert and --key go together"],
  ["--cert package.json --key package.json", "not a PEM certificate"],
  ["--public-url http://plotline.test", "https:// address"],
  ["--demo --public-url https://plotline.test", "only on loopback"],
])("serve %s is refused before anything is made", async (flags, why) => {
  const data = join(scratch, "refused");
  expect(await plotline(["serve", "--port", "0", "--data", data, ...flags.split(" ")])).toMatch(why);
  expect(existsSync(data)).toBe(false);
});

test.runIf(spawnSync("openssl", ["version"]).status === 0)(
  "with a certificate, serve speaks only TLS, prints the set-up link, and stops cleanly at two Ctrl-Cs",
  async () => {
    const [cert, key] = [join(scratch, "cert.pem"), join(scratch, "key.pem")];
    const request =
      "req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost -addext subjectAltName=DNS:localhost";
    execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], { stdio: "ignore" });
    const before = process.listeners("SIGINT");
    const serving = plotline(["serve", "--port", "0", "--data", join(scratch, "tls"), "--cert", cert, "--key", key]);
    await expect.poll(serving.printed).toMatch(/\nhttps:\/\/localhost:\d+\/#set-up=[\w-]{43}$/);
    const { host } = new URL(serving.printed().split("\n").at(-1));

    const trusting = { ca: readFileSync(cert), family: 4 };
    const [response] = await once(get(`https://${host}/api/health`, trusting), "response");
    expect([response.resume().statusCode, response.headers["strict-transport-security"]]).toEqual([
      200,
      "max-age=31536000",
    ]);
    expect((await once(new WebSocket(`wss://${host}/sync`, trusting), "error"))[0].message).toMatch("401");
    await expect(once(getPlainly(`http://${host}/api/health`, { family: 4 }), "response")).rejects.toThrow();

    const [stop] = process.rawListeners("SIGINT").filter((listener) => !before.includes(listener));
    stop();
    expect(process.rawListeners("SIGINT")).toContain(stop);
    stop();
    expect(await serving).not.toMatch("Refused");
    for (const signal of ["SIGINT", "SIGTERM"]) process.off(signal, process.listeners(signal).at(-1));
  },
);

test("a caller's address is the proxy's word only at the public address", () => {
  const request = { headers: { "x-forwarded-for": "192.0.2.9, 192.0.2.1" }, socket: { remoteAddress: "127.0.0.1" } };
  const seen = (url) => httpEvent(request, new URL(url), Buffer.of()).headers["x-forwarded-for"];
  expect([seen("https://plotline.test/api"), seen("http://localhost/api")]).toEqual(["192.0.2.1", "127.0.0.1"]);
});
