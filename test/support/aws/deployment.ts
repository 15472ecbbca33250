import { request as httpRequest } from "node:http";
import { join } from "node:path";
import { CreateTableCommand, DynamoDBClient, waitUntilTableExists } from "@aws-sdk/client-dynamodb";
import { startGateway } from "#infra/local/gateway.ts";
import { stderrLog } from "#infra/local/stderr-log.ts";
import { startEndpoints } from "./endpoints.ts";
import { startFunction } from "./runtime.ts";
import { functionBehind, matches, plotlineFunctions, REGION } from "./template.ts";

/** Makes on loopback what the template would make on AWS: its tables, its functions, and the routes to them. */
export async function deployOnLoopback(resources, outdir) {
  const endpoints = await startEndpoints(resources, (id, text) => gateway.post(id, text));
  const credentials = { accessKeyId: "test", secretAccessKey: "test" };
  const dynamo = new DynamoDBClient({ endpoint: endpoints.storeUrl, region: REGION, credentials });
  for (const { TableName, KeySchema, AttributeDefinitions, BillingMode } of resources("DynamoDB::Table")) {
    await dynamo.send(new CreateTableCommand({ TableName, KeySchema, AttributeDefinitions, BillingMode }));
    await waitUntilTableExists({ client: dynamo, minDelay: 0.01, maxDelay: 0.1, maxWaitTime: 60 }, { TableName });
  }
  const functions = new Map(
    plotlineFunctions(resources).map((lambda) => [lambda.id, startFunction(lambda, outdir, endpoints.url)]),
  );

  /** CloudFront calls the gateway by the gateway's own name, over TLS. */
  function call(event, path) {
    const { lambda, domainName } = functionBehind(resources, event.requestContext.routeKey, path);
    const headers = event.headers && { ...event.headers, host: domainName, "x-forwarded-proto": "https" };
    return functions
      .get(lambda.id)
      .invoke({ ...event, headers, requestContext: { ...event.requestContext, domainName } });
  }

  /** CloudFront passes a transfer to the bucket behind its path, under the bucket's name and with its query intact. */
  async function files(request, url, response) {
    const [{ DistributionConfig: site }] = resources("CloudFront::Distribution");
    const { TargetOriginId } = site.CacheBehaviors.find(({ PathPattern }) => matches(PathPattern, url.pathname));
    const [bucket] = site.Origins.find(({ Id }) => Id === TargetOriginId).DomainName.split(".");
    const { host: _, ...headers } = request.headers;
    const passed = httpRequest(`${endpoints.url}/${bucket}${request.url}`, { method: request.method, headers });
    request.pipe(passed).on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
  }
  const gateway = await startGateway({
    port: 0,
    log: stderrLog,
    files,
    api: (event) => call(event, `${event.requestContext.http.method}${event.rawPath}`),
    sync: (event) => call(event, event.requestContext.routeKey),
  });

  return {
    url: gateway.url,
    calls: endpoints.calls,
    objects: endpoints.objects,
    dynamo,
    /** Variables that point a deployer's SDK at the tables. */
    deployerEnvironment: {
      AWS_ENDPOINT_URL_DYNAMODB: endpoints.storeUrl,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: "test",
      AWS_SECRET_ACCESS_KEY: "test",
      AWS_PROFILE: undefined,
      AWS_CONFIG_FILE: join(outdir, "none"),
      AWS_SHARED_CREDENTIALS_FILE: join(outdir, "none"),
    },
    functions: [...functions.values()],
    functionNamed: (name) => [...functions].find(([id]) => id.startsWith(name))[1],
    async close() {
      await gateway.close();
      await Promise.all([...functions.values()].map(({ stop }) => stop()));
      dynamo.destroy();
      endpoints.close();
    },
  };
}
