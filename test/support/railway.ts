import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { seedDemo } from "#cli/demo/seed.ts";
import { startHost } from "#infra/local/host.ts";
import { at } from "./diagram-story.ts";

/** Calls the API with a token. Every call resolves to `{ status, headers, body }`. */
export function clientOf(urlOf, token) {
  async function request(method, path, body, headers = {}) {
    const response = await fetch(new URL(path, urlOf()), {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), "content-type": "application/json", ...headers },
      body: body === undefined || typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const json = /json($|;)/.test(response.headers.get("content-type") ?? "");
    return { status: response.status, headers: response.headers, body: json ? JSON.parse(text) : text };
  }
  const send = (diagram, name, body, key = randomUUID()) =>
    request("POST", `/api/diagrams/${diagram}/commands/${name}`, body, { "idempotency-key": key });
  return {
    get url() {
      return urlOf();
    },
    token,
    request,
    get: (path) => request("GET", path),
    send,
    /** Resolves to `{ entry, id }`, and throws if the command is refused. */
    async must(diagram, name, body, key) {
      const answer = await send(diagram, name, body, key);
      if (answer.status >= 300) throw new Error(`${name} was refused (${answer.status}): ${answer.body.detail}`);
      return answer.body;
    },
    state: async (diagram) => (await request("GET", `/api/diagrams/${diagram}/state`)).body,
  };
}

/**
 * The real host in a new data folder, with the sample network and the demo accounts, and nobody signed on. Its clock
 * stands at noon on the story's day until it is set, or runs on from there if `ticking`. Other options go to the host.
 */
export async function startRailway({
  now = at("12:00"),
  ticking = false,
  timetable = false,
  seed = true,
  ...options
} = {}) {
  const dataDir = await mkdtemp(join(tmpdir(), "plotline-"));
  const elapsed = () => (ticking ? Math.round(performance.now()) : 0);
  let offset = now - elapsed();
  const clock = () => offset + elapsed();
  let host = await startHost({ dataDir, port: 0, clock, ...options });
  if (seed) await seedDemo(host.services, { timetable });
  const { url } = host;

  return {
    url,
    dataDir,
    clock,
    get services() {
      return host.services;
    },
    setClock(time) {
      offset = time - elapsed();
    },
    /** A client with a new session, made without the cost of a password. */
    as: async (user) => clientOf(() => url, (await host.services.sessions.open(user)).token),
    /** A client that signed in as a program would. */
    async signIn(username, password = DEMO_PASSWORD) {
      const { body } = await clientOf(() => url).request("POST", "/api/session", { username, password });
      return clientOf(() => url, body.token);
    },
    stranger: clientOf(() => url),
    stop: () => host.close(),
    /** After `stop`: the same folder on the same port. */
    async start() {
      host = await startHost({ dataDir, clock, ...options, port: Number(new URL(url).port) });
    },
    async close() {
      await host.close();
      await rm(dataDir, { recursive: true, force: true });
    },
  };
}
