import { EventEmitter } from "node:events";
import type { Server } from "node:http";
import stores from "dynalite/db/index.js";
import type { EngineAnswer, KeptAnswers } from "./kept-answers.ts";

interface SdkRequest {
  headers: Record<string, string>;
  body?: string | Uint8Array;
}

const HEADERS = { "content-type": "application/x-amz-json-1.0" };

/** dynalite files an item under a short hash of its partition key. Partitions that share one count as the same. */
export const partitionWritten = (key: unknown): string | undefined =>
  /^item-[^~]+~+([\da-f]{6})\//.exec(String(key))?.[1];

function partitionRead(target: string | undefined, body: string): string | undefined {
  if (!/\.(GetItem|Query)$/.test(target ?? "")) return undefined;
  const { Key, KeyConditionExpression, ExpressionAttributeValues } = JSON.parse(body);
  const pk = /^pk = :pk\b/.test(KeyConditionExpression) ? ExpressionAttributeValues?.[":pk"] : Key?.pk;
  return typeof pk?.S === "string" ? stores.hashPrefix(pk.S, "S") : undefined;
}

/** Gives dynalite a request as its own server would, with as much of a request and a response as it uses. */
function askEngine(server: Server, headers: SdkRequest["headers"], body: Buffer): Promise<EngineAnswer> {
  return new Promise((resolve) => {
    const request = Object.assign(new EventEmitter(), { method: "POST", url: "/", headers });
    const response = {
      statusCode: 200,
      setHeader() {},
      end: (text = "") => resolve({ statusCode: response.statusCode, body: Buffer.from(text) }),
    };
    server.emit("request", request, response);
    request.emit("data", body);
    request.emit("end");
  });
}

/** The SDK's transport to an engine in the same process. HTTP on a socket cost more than most calls themselves. */
export function directCalls(server: Server, kept: KeptAnswers) {
  let open = true;

  async function answer({ headers, body = "" }: SdkRequest): Promise<EngineAnswer> {
    if (!open) throw new Error("The store is closed.");
    const bytes = typeof body === "string" ? Buffer.from(body) : Buffer.from(body.buffer, body.byteOffset, body.length);
    const target = headers["x-amz-target"];
    const question = bytes.toString();
    const partition = partitionRead(target, question);
    const ask = () => askEngine(server, headers, bytes);
    return partition ? kept.read(partition, `${target} ${question}`, ask) : ask();
  }

  return {
    handle: async (request: SdkRequest) => ({ response: { ...(await answer(request)), headers: { ...HEADERS } } }),
    destroy() {
      open = false;
    },
  };
}

export type DirectCalls = ReturnType<typeof directCalls>;
