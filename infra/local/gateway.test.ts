import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { GATEWAY_LIMITS as LIMITS } from "#shared/base/limits/gateway.ts";
import { startGateway } from "./gateway.ts";
import { HostError } from "./host-error.ts";

const OK = { statusCode: 200, body: "", isBase64Encoded: false };
const never = () => new Promise(() => undefined);
const started = [];

afterEach(async () => {
  vi.useRealTimers();
  await Promise.all(started.splice(0).map((gateway) => gateway.close()));
});

/** A gateway before functions that note each event. */
async function start({ api = () => OK, sync = () => OK, ...options } = {}) {
  const events = [];
  const noting = (handler) => async (event) => events.push(event) && handler(event);
  const gateway = await startGateway({
    port: 0,
    log: () => undefined,
    api: noting(api),
    sync: noting(sync),
    ...options,
  });
  started.push(gateway);
  async function connect(settings = {}, path = "/sync") {
    const socket = new WebSocket(`${gateway.url}${path}`, settings);
    await once(socket, "open");
    return {
      socket,
      id: events.at(-1).requestContext.connectionId,
      closed: once(socket, "close").then(([code]) => code),
    };
  }
  /** Unlike fetch, this sends the path and the Host header as given. */
  async function statusOf(path, headers = {}) {
    const [response] = await once(request(gateway.url, { path, headers }).end(), "response");
    return response.resume().statusCode;
  }
  return { ...gateway, events, connect, statusOf, fetch: (path, init) => fetch(`${gateway.url}${path}`, init) };
}

describe("listening", () => {
  test("is on loopback by default, and a busy port is named", async () => {
    const { hostname, port } = new URL((await start()).url);
    expect(hostname).toBe("127.0.0.1");
    const refusal = await start({ port: Number(port) }).catch((error) => error);
    expect(refusal).toBeInstanceOf(HostError);
    expect(refusal.message).toContain(`Port ${port} is already in use`);
    await expect(start({ port: 70_000 })).rejects.toThrow("70000 is not a port");
  });

  test("on loopback, a request under any other name is turned away", async () => {
    const { statusOf, connect, events } = await start();
    for (const host of ["rebound.example", "127.0.0.1.example", "localhost.example:80"])
      expect(await statusOf("/api/health", { host })).toBe(403);
    expect(await statusOf("/api/health", { host: "rebound.example@localhost" })).toBe(400);
    const rebound = { origin: "http://rebound.example", headers: { host: "rebound.example" } };
    await expect(connect(rebound)).rejects.toThrow("403");
    expect(events).toEqual([]);
    expect(await statusOf("/api/health", { host: "localhost:8080" })).toBe(200);
  });

  test("behind a proxy, its name is accepted too, and counts as TLS", async () => {
    const { statusOf, connect, events } = await start({ publicUrl: new URL("https://control.railway.example") });
    const headers = { host: "control.railway.example" };
    expect(await statusOf("/api/health", headers)).toBe(200);
    await connect({ origin: "https://control.railway.example", headers });
    await statusOf("/api/health");
    expect(await statusOf("/api/health", { host: "rebound.example" })).toBe(403);
    expect(events.map((event) => event.headers["x-forwarded-proto"])).toEqual(["https", "https", "http"]);
  });

  test("a program that offers to upgrade to HTTP/2 is answered as it is", async () => {
    const { url, events } = await start();
    const headers = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" };
    const [response] = await once(request(`${url}/api/session`, { method: "POST", headers }).end("{}"), "response");
    expect([response.resume().statusCode, events[0]?.body]).toEqual([200, "{}"]);
  });

  test("closing answers the request in hand and says goodbye to screens", async () => {
    let finish = () => undefined;
    const gateway = await start({
      api: () => new Promise((resolve) => (finish = () => resolve({ ...OK, body: "kept" }))),
    });
    const { closed } = await gateway.connect();
    const answer = gateway.fetch("/api/slow");
    await expect.poll(() => gateway.events).toHaveLength(2);
    const closing = gateway.close();
    expect(await closed).toBe(1001);
    finish();
    expect(await (await answer).text()).toBe("kept");
    await closing;
    expect(gateway.events.at(-1).requestContext.routeKey).toBe("$disconnect");
  });
});

describe("the HTTP API", () => {
  test("a request becomes a version 2.0 event, and the result an answer", async () => {
    const result = { statusCode: 201, cookies: ["a=1", "b=2"], body: "/wA=", isBase64Encoded: true };
    const { fetch, events } = await start({ api: () => result });
    const headers = { cookie: "x=1; y=2", "X-Forwarded-For": "192.0.2.1", "X-Forwarded-Host": "elsewhere.example" };
    const answer = await fetch("/api/a%20b?n=1&n=2", { method: "POST", headers, body: "Ōhau" });
    expect(events[0]).toMatchObject({
      rawPath: "/api/a%20b",
      rawQueryString: "n=1&n=2",
      cookies: ["x=1", "y=2"],
      headers: { "x-forwarded-for": "127.0.0.1" },
      body: "Ōhau",
      isBase64Encoded: false,
    });
    expect(events[0].headers["x-forwarded-host"]).toBeUndefined();
    expect([answer.status, answer.headers.getSetCookie()]).toEqual([201, ["a=1", "b=2"]]);
    expect([...new Uint8Array(await answer.arrayBuffer())]).toEqual([255, 0]);
  });

  test.each([
    ["6 MB of text", LIMITS.bodyBytes, "x", 200],
    ["a byte more", LIMITS.bodyBytes + 1, "x", 413],
    ["4.5 MB of binary", LIMITS.bodyBytes * 0.75, 0xff, 200],
    ["a byte more binary", LIMITS.bodyBytes * 0.75 + 1, 0xff, 413],
  ])("a body of %s", async (_, bytes, fill, status) => {
    const { fetch } = await start();
    expect((await fetch("/api/file", { method: "POST", body: Buffer.alloc(bytes, fill) })).status).toBe(status);
  });

  test.each([
    ["answers past 6 MB", () => ({ ...OK, body: "x".repeat(LIMITS.bodyBytes + 1) }), 500, "answer-too-large"],
    ["throws", () => Promise.reject(new Error("secret")), 500, "server-fault"],
    ["never answers", never, 503, "timed-out"],
  ])("a function that %s gives a problem, and is logged", async (_, api, status, code) => {
    const log = vi.fn();
    const { fetch } = await start({ api, log, limits: { ...LIMITS, answerWithinMs: 20 } });
    const problem = await (await fetch("/api/any")).json();
    expect(problem).toMatchObject({ status, code });
    expect(problem.detail).not.toContain("secret");
    expect(log).toHaveBeenCalledOnce();
  });
});

describe("the WebSocket API", () => {
  test("a connection is gone during $connect, live after it, and gone once closed", async () => {
    const early = [];
    const gateway = await start({
      sync: async ({ requestContext }) => early.push(await gateway.post(requestContext.connectionId, "")) && OK,
    });
    const { socket, id } = await gateway.connect({ origin: gateway.url }, "/sync?ticket=t1");
    expect([early, gateway.events[0].queryStringParameters]).toEqual([["gone"], { ticket: "t1" }]);
    const heard = once(socket, "message");
    expect(await gateway.post(id, "Ōhau")).toBe("sent");
    expect((await heard).map(String)).toEqual(["Ōhau", "false"]);
    await expect(gateway.post(id, "x".repeat(LIMITS.postBytes + 1))).rejects.toThrow("at most");
    socket.close();
    await expect.poll(() => early).toEqual(["gone", "gone"]);
  });

  test("another site's page, another path and a refused $connect get no socket", async () => {
    const { connect, events } = await start({ sync: () => ({ statusCode: 401 }) });
    for (const origin of ["https://elsewhere.example", "http://127.0.0.1:1", "null"])
      await expect(connect({ origin })).rejects.toThrow("403");
    await expect(connect({}, "/sync/room")).rejects.toThrow("404");
    expect(events).toEqual([]);
    await expect(connect()).rejects.toThrow("401");
  });

  test.each([
    ["binary", Buffer.from("{}"), 1003],
    ["a byte past 32 KB", `${"ā".repeat(LIMITS.frameBytes / 2)}x`, 1009],
  ])("%s closes the socket and reaches no function", async (_, message, code) => {
    const { connect, events } = await start();
    const { socket, closed } = await connect();
    socket.send("x".repeat(LIMITS.frameBytes));
    socket.send(message);
    expect(await closed).toBe(code);
    expect(events.flatMap(({ body }) => body?.length ?? [])).toEqual([LIMITS.frameBytes]);
  });

  test("a later message does not wait for an earlier one, and a flood is all handled", async () => {
    let release = () => undefined;
    const held = new Promise((resolve) => (release = () => resolve(OK)));
    const { connect, events } = await start({ sync: ({ body }) => (body ? held : OK) });
    const { socket } = await connect();
    for (let n = 0; n < 500; n++) socket.send("x".repeat(2000));
    await expect.poll(() => events.length).toBeGreaterThan(64);
    expect(events.length).toBeLessThan(200);
    release();
    await expect.poll(() => events.length).toBe(501);
  });

  test("a function that fails puts the gateway's own JSON on the socket", async () => {
    const { connect } = await start({ sync: ({ body }) => (body ? Promise.reject(new Error("secret")) : OK) });
    const { socket } = await connect();
    socket.send("{}");
    expect(JSON.parse((await once(socket, "message"))[0]).message).toBe("Internal server error");
  });

  test("a screen that has stopped reading is busy", async () => {
    const { connect, post } = await start();
    const { socket, id } = await connect();
    socket.pause();
    const outcomes = await Promise.all(Array.from({ length: 400 }, () => post(id, "x".repeat(LIMITS.postBytes))));
    expect(new Set(outcomes)).toEqual(new Set(["sent", "busy"]));
    socket.terminate();
  });

  test("an idle socket ends after ten minutes, and a busy one after two hours", async () => {
    const { connect, post } = await start();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const [idle, busy] = [await connect(), await connect()];
    const step = LIMITS.idleMs / 2;
    for (let openMs = step; openMs < LIMITS.connectionLastsMs; openMs += step) {
      vi.advanceTimersByTime(step);
      expect(await post(busy.id, "{}")).toBe("sent");
      if (openMs === LIMITS.idleMs) expect(await idle.closed).toBe(1001);
    }
    vi.advanceTimersByTime(step);
    expect(await busy.closed).toBe(1001);
  });
});

describe("the page", () => {
  let dir = "";
  const script = "export const sheet = 1;\n".repeat(100);
  const startPage = () => start({ pageDir: join(dir, "web") });
  beforeAll(async () => {
    dir = await mkdtemp(join(tmpdir(), "plotline-"));
    await mkdir(join(dir, "web", "assets"), { recursive: true });
    const files = {
      "web/index.html": "<p>Plotline",
      "web/assets/a-1.js": script,
      "web/.env.txt": "",
      "secret.txt": "",
    };
    for (const [name, text] of Object.entries(files)) await writeFile(join(dir, name), text);
  });
  afterAll(() => rm(dir, { recursive: true }));

  test("any screen's address opens it, under a strict policy, checked on each visit", async () => {
    const { fetch, statusOf } = await startPage();
    const answer = await fetch("/sheets/midland/2026-03-01");
    expect(await answer.text()).toBe("<p>Plotline");
    expect(answer.headers.get("cache-control")).toBe("no-cache");
    expect(answer.headers.get("content-security-policy")).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(await statusOf("/", { "if-none-match": answer.headers.get("etag") })).toBe(304);
    expect((await fetch("/", { method: "POST" })).status).toBe(405);
  });

  test("a hashed file is kept for a year, and compressed for those who ask", async () => {
    const { fetch } = await startPage();
    const answer = await fetch("/assets/a-1.js");
    expect(await answer.text()).toBe(script);
    expect(Object.fromEntries(answer.headers)).toMatchObject({
      "content-encoding": "gzip",
      "content-type": "text/javascript; charset=utf-8",
      "cache-control": "public, max-age=31536000, immutable",
    });
    const plain = await fetch("/assets/a-1.js", { headers: { "accept-encoding": "gzip;q=0" } });
    expect(plain.headers.has("content-encoding")).toBe(false);
  });

  test("a file that is missing, hidden or outside its folder is not found", async () => {
    const { statusOf } = await startPage();
    for (const path of [
      "/assets/b.js",
      "/.env.txt",
      "/../secret.txt",
      "/..%2fsecret.txt",
      "/..\\secret.txt",
      "/%00.js",
    ])
      expect([path, await statusOf(path)]).toEqual([path, 404]);
  });
});
