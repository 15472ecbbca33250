import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { CLI_FILE } from "../../scripts/outputs.js";
import { startChild } from "./child.ts";
import type { Bench } from "./row.ts";

const PROBE = new URL("probe.js", import.meta.url).href;

/** The built `plotline serve`, in a process of its own, on a prepared folder. A `metered` one's clock stands still. */
export async function startServer(bench: Bench, { dataDir, now, tokens }, { metered = false } = {}) {
  const args = ["--import", PROBE, CLI_FILE, "serve", "--port", "0", "--data", dataDir];
  const { url, child, end } = await startChild(bench, args, { BENCH_NOW: now, BENCH_METERED: metered ? "true" : "" });
  const agent = new Agent({ keepAlive: true });

  async function call(user, method, path, body) {
    const headers = {
      authorization: `Bearer ${tokens[user]}`,
      "content-type": "application/json",
      "idempotency-key": randomUUID(),
    };
    const sent = request(`${url}/api${path}`, { method, headers, agent }).end(body && JSON.stringify(body));
    const [response] = await once(sent, "response");
    const answer = JSON.parse(await text(response));
    if (response.statusCode >= 300) throw new Error(`${path} was refused: ${answer.detail}`);
    return answer;
  }

  return {
    url,
    tokens,
    end,
    call,
    report: ({ user, diagram, body }) => call(user, "POST", `/diagrams/${diagram}/commands/report-train`, body),
    /** One of the probe's questions. Ask one at a time. */
    async ask(question, argument) {
      child.send({ question, argument });
      return (await once(child, "message"))[0].answer;
    },
  };
}
