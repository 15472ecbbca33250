import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { NoAnswer, Plotline, Refusal } from "#client/index.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { buildClient } from "../../scripts/outputs.js";
import { at } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";

const railway = await startRailway();
afterAll(() => railway.close());
const { url } = railway;
const controller = await Plotline.signIn({ url, username: "tc1", password: DEMO_PASSWORD });
await controller.send("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });

const time = (clock) => new Date(at(clock)).toISOString();
const report = (train, place = "Huntly") => ({
  train,
  line: "nimt",
  at: { place },
  event: "departed",
  time: time("11:50"),
});
async function timesOf(train) {
  const { state } = await (await railway.services.diagram("waikato")).current();
  return Object.values(state.trains).flatMap(({ number, times }) => (number === train ? times : []));
}

async function programToken(user, commands) {
  const { body } = await (await railway.as("admin1")).request("POST", "/api/tokens", { user, commands });
  return body.token;
}

/** Passes each request on to the railway, and loses the answers to the first few. */
async function lossyLine(losses) {
  const server = createServer(async (request, response) => {
    const { authorization, "idempotency-key": key } = request.headers;
    const body = Buffer.concat(await request.toArray());
    const headers = { authorization, "idempotency-key": key };
    const answer = await fetch(new URL(request.url, url), { method: "POST", headers, body });
    if (losses-- > 0) return request.socket.destroy();
    response.writeHead(answer.status, { "content-type": answer.headers.get("content-type") }).end(await answer.text());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test("a refusal is thrown with its code, its field and words for a person", async () => {
  const refusal = await controller.send("waikato", "report-train", report("1", "Huntley")).catch((error) => error);
  expect(refusal).toBeInstanceOf(Refusal);
  expect(refusal).toMatchObject({ status: 422, code: "unknown-place", extras: { field: "at" } });
  await expect(controller.follow("waikaot").next()).rejects.toMatchObject({ code: "unknown-diagram" });
  await expect(new Plotline({ url, token: "ended" }).network()).rejects.toMatchObject({ status: 401 });
  expect(() => new Plotline({ url: "localhost:8080", token: "x" })).toThrow(/http/);
});

test("a command whose answers are lost is tried again, and inked once", async () => {
  const { token } = await railway.as("tc1");
  const patient = new Plotline({ url: await lossyLine(2), token });
  const { entry } = await patient.send("waikato", "report-train", report("2"));
  expect(await timesOf("2")).toMatchObject([{ entry }]);

  const hasty = new Plotline({ url: await lossyLine(1), token, retryForMs: 0 });
  const doubt = await hasty.send("waikato", "report-train", report("3")).catch((error) => error);
  expect(doubt).toBeInstanceOf(NoAnswer);
  const again = await hasty.send("waikato", "report-train", report("3"), { key: doubt.key });
  expect(await timesOf("3")).toMatchObject([{ entry: again.entry }]);
});

describe("as the package exports it", async () => {
  await buildClient();

  function node(args, { input = "", ...options }) {
    return new Promise((done) => {
      const child = execFile(process.execPath, args, options, (error, out, err) =>
        done({ code: error?.code ?? 0, out, err }),
      );
      child.stdin.end(input);
    });
  }

  test("the example feed reports times with a program's token, passes over a bad line and repeats nothing", async () => {
    const line = (place, clock) =>
      JSON.stringify({ train: "231", line: "nimt", place, event: "passed", time: time(clock) });
    const input = [
      line("Mercer", "11:20"),
      "{oops",
      line("Narnia", "11:30"),
      line("Huntly", "11:45"),
      line("Mercer", "11:20"),
    ];
    const env = { PLOTLINE_URL: url, PLOTLINE_TOKEN: await programToken("axle-counters", ["report-train"]) };
    const { code, err } = await node(["examples/train-feed.js", "waikato"], { env, input: input.join("\n") });
    expect(err).toContain('Not recorded: There is no "Narnia"');
    expect(code).toBe(1);
    expect(await timesOf("231")).toMatchObject([
      { place: "mercer", time: at("11:20"), feed: true },
      { place: "huntly", time: at("11:45"), feed: true },
    ]);
  });

  test("its declarations take what the commands' schemas take, and nothing else", async () => {
    const cwd = await mkdtemp(join(tmpdir(), "plotline-client-"));
    onTestFinished(() => rm(cwd, { recursive: true }));
    await mkdir(join(cwd, "node_modules"));
    await symlink(resolve("."), join(cwd, "node_modules", "plotline"), "junction");
    await writeFile(
      join(cwd, "program.mts"),
      `import { Plotline } from "plotline/client";
      const plotline = new Plotline({ url: "", token: "" });
      const report = { train: "1", line: "nimt", at: { km: 1 }, time: "" };
      await plotline.send("d", "report-train", { ...report, event: "passed" });
      // @ts-expect-error: no such event
      await plotline.send("d", "report-train", { ...report, event: "flew" });
      // @ts-expect-error: no such command
      await plotline.send("d", "report-tram", {});
      for await (const { state } of plotline.follow("d")) {
        // @ts-expect-error: a train's number is text
        state.trains.x?.number.toFixed();
      }`,
    );
    const args = ["--strict", "--noEmit", "--module", "nodenext", "program.mts"];
    expect(await node([resolve("node_modules/typescript/bin/tsc"), ...args], { cwd })).toMatchObject({
      code: 0,
      out: "",
    });
  });
});

test("a sheet is followed from its opening, through a restart and midnight, with no gap, until the token ends", async () => {
  const follower = new Plotline({ url, token: await programToken("display", []) });
  const [seen, statuses] = [[], []];
  const ending = (async () => {
    for await (const each of follower.follow("midland", { onStatus: (status) => statuses.push(status) }))
      seen.push(each);
  })().catch((error) => error);
  const inked = async (command, body) => {
    const { entry } = await (await railway.as("tc2")).must("midland", command, body);
    await expect.poll(() => seen.at(-1)?.entry.n).toBe(entry);
  };

  await inked("sign-on", { desk: "midland", areas: ["midland-east"] });
  expect(seen.at(-1).state.holders["midland-east"].user).toBe("tc2");
  await railway.stop();
  await expect.poll(() => statuses).toContain("offline");
  railway.setClock(at("12:00") + 13 * HOUR_MS);
  await railway.start();
  await inked("sign-on", { desk: "midland", areas: ["midland-west"] });
  expect(seen.map(({ entry }) => `${entry.n} ${entry.command}`)).toEqual([
    "1 open-day",
    "2 sign-on",
    "3 open-day",
    "4 sign-on",
  ]);
  expect(Object.keys(seen.at(-1).state.holders)).toEqual(["midland-east", "midland-west"]);

  await programToken("display", []);
  expect(await ending).toMatchObject({ status: 401 });
});
