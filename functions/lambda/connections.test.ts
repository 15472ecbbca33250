import { once } from "node:events";
import { createServer } from "node:http";
import { ApiGatewayManagementApiClient } from "@aws-sdk/client-apigatewaymanagementapi";
import { expect, onTestFinished, test } from "vitest";
import { postToConnection } from "./connections.ts";

/** Posts through the real client to a loopback server that gives one answer. */
async function postAnswered(status, errorType = "") {
  const server = createServer((_, response) => response.writeHead(status, { "x-amzn-errortype": errorType }).end("{}"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = new ApiGatewayManagementApiClient({
    endpoint: `http://127.0.0.1:${server.address().port}`,
    region: "local",
    credentials: { accessKeyId: "test", secretAccessKey: "test" },
    maxAttempts: 1,
  });
  onTestFinished(() => {
    client.destroy();
    server.close();
  });
  return postToConnection(client, "abc=", "{}");
}

test.each([
  [200, "", "sent"],
  [410, "GoneException", "gone"],
  [429, "LimitExceededException", "busy"],
  [429, "TooManyRequestsException", "busy"],
])("an answer of %i %s means %s", async (status, errorType, outcome) => {
  expect(await postAnswered(status, errorType)).toBe(outcome);
});

test("any other failure is not mistaken for a screen that has gone", async () => {
  await expect(postAnswered(403, "ForbiddenException")).rejects.toMatchObject({ name: "ForbiddenException" });
});
