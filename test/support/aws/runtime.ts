import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { REGION } from "./template.ts";

const RUNTIME = `
  const { parentPort, workerData: { file, name } } = require("node:worker_threads");
  const loading = import(file);
  parentPort.on("message", async ({ awsRequestId, event }) => {
    try {
      const result = await (await loading)[name](JSON.parse(event), { awsRequestId });
      parentPort.postMessage({ awsRequestId, result: JSON.stringify(result) });
    } catch (error) {
      parentPort.postMessage({ awsRequestId, error });
    }
  });`;

/**
 * Runs a function's asset, outside the checkout, with the template's environment and nothing of this process's.
 * Only the addresses of AWS are changed, to `endpoint`.
 */
export function startFunction(lambda, outdir, endpoint) {
  const [file, name] = lambda.Handler.split(".");
  const asset = join(outdir, `asset.${lambda.Code.S3Key.replace(".zip", "")}`, `${file}.mjs`);
  const variables = Object.entries(lambda.Environment.Variables).map(([variable, value]) => [
    variable,
    value.replace(/^https:\/\/(\w+)\.(execute-api\.[^/]+|aws\.test)/, `${endpoint}/$1`),
  ]);
  const env = {
    ...Object.fromEntries(variables),
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: lambda.id,
    AWS_SECRET_ACCESS_KEY: "test",
    AWS_ENDPOINT_URL: endpoint,
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: join(outdir, "none"),
    AWS_SHARED_CREDENTIALS_FILE: join(outdir, "none"),
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: "true",
  };
  const workerData = { file: pathToFileURL(asset).href, name };
  const worker = new Worker(RUNTIME, { eval: true, env, workerData, execArgv: [], stdout: true, stderr: true });
  const log = [];
  for (const stream of [worker.stdout, worker.stderr]) createInterface(stream).on("line", (line) => log.push(line));

  const waiting = new Map();
  worker.on("message", ({ awsRequestId, result, error }) => {
    const { resolve, reject } = waiting.get(awsRequestId);
    return error ? reject(error) : resolve(JSON.parse(result));
  });
  return {
    asset,
    log,
    invoke: (event) =>
      new Promise((resolve, reject) => {
        const awsRequestId = randomUUID();
        waiting.set(awsRequestId, { resolve, reject });
        worker.postMessage({ awsRequestId, event: JSON.stringify(event) });
      }),
    stop: () => worker.terminate(),
  };
}
