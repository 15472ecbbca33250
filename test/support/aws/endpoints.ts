import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import dynalite from "dynalite";
import { bucketsOf } from "./buckets.ts";
import { ACCOUNT, decide, plotlineFunctions, REGION } from "./template.ts";

const ERRORS = {
  gone: [410, "GoneException"],
  busy: [429, "LimitExceededException"],
  forbidden: [403, "AccessDeniedException"],
};

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

function fail(response, [status, type]) {
  response.writeHead(status, { "x-amzn-errortype": type }).end(JSON.stringify({ __type: type, message: type }));
}

/** Enough of Cognito to begin a sign-in. */
function describeIssuer({ headers, url }, response) {
  const issuer = `http://${headers.host}${url.split("/.well-known/")[0]}`;
  response.writeHead(200, { "content-type": "application/json" });
  response.end(JSON.stringify({ issuer, authorization_endpoint: `${issuer}/authorize` }));
}

/**
 * DynamoDB, S3 and the WebSocket API's connections, on loopback. A function signs with its own name as its key, and each
 * call is held to that function's policy in the template.
 */
export async function startEndpoints(resources, post) {
  const engine = dynalite({ createTableMs: 0 });
  const storeUrl = await listen(engine);
  const calls = [];

  function permits({ headers, url }, call) {
    const [, key] = (headers.authorization ?? url).match(/Credential=(\w+)/);
    const lambda = plotlineFunctions(resources).find(({ id }) => id === key);
    const decision = decide(resources, lambda, call.action, call.resource);
    calls.push({ ...call, by: key, decision });
    return decision === "allowed";
  }

  async function dynamoCall(request, body, response) {
    const { "x-amz-target": target, "content-type": type, "x-amz-date": date, authorization } = request.headers;
    const { TableName, ConditionExpression: condition } = JSON.parse(body);
    const resource = `arn:aws:dynamodb:${REGION}:${ACCOUNT}:table/${TableName}`;
    if (!permits(request, { action: `dynamodb:${target.split(".")[1]}`, resource, condition }))
      return fail(response, ERRORS.forbidden);
    const headers = { "x-amz-target": target, "content-type": type, "x-amz-date": date, authorization };
    const answer = await fetch(storeUrl, { method: "POST", headers, body });
    response.writeHead(answer.status, { "content-type": type }).end(await answer.text());
  }

  /** The path is /API/STAGE/@connections/ID. */
  async function connectionCall(request, body, response) {
    const [, api, stage, ...path] = decodeURIComponent(request.url).split("/");
    const resource = `arn:aws:execute-api:${REGION}:${ACCOUNT}:${[api, stage, request.method, ...path].join("/")}`;
    if (!permits(request, { action: "execute-api:ManageConnections", resource }))
      return fail(response, ERRORS.forbidden);
    const outcome = await post(path.at(-1), body);
    return outcome === "sent" ? response.end() : fail(response, ERRORS[outcome]);
  }

  const buckets = bucketsOf(resources, permits);
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    if (request.headers["x-amz-target"]) return dynamoCall(request, await text(request), response);
    if (/(@|%40)connections/.test(request.url)) return connectionCall(request, await text(request), response);
    if (request.url.includes("/.well-known/")) return describeIssuer(request, response);
    return buckets.answer(request, response);
  });
  engine.keepAliveTimeout = 0;
  return {
    url: await listen(server),
    /** The store itself, with no policy before it. */
    storeUrl,
    calls,
    objects: buckets.objects,
    close() {
      for (const each of [server, engine]) {
        each.close();
        each.closeAllConnections();
      }
    },
  };
}
