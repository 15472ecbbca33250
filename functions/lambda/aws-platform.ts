import { Logger } from "@aws-lambda-powertools/logger";
import { ApiGatewayManagementApiClient } from "@aws-sdk/client-apigatewaymanagementapi";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import type { Context } from "aws-lambda";
import { NO_FILES } from "../platform/file-store.ts";
import type { Platform } from "../platform/platform.ts";
import { RecordTable } from "../store/record-table.ts";
import { WorkingTable } from "../store/working-table.ts";
import { postToConnection } from "./connections.ts";
import { requireEnv } from "./environment.ts";

/** The SDK would wait for ever on a dead connection. This leaves time for its retries within the gateway's limit. */
const requestHandler = { connectionTimeout: 2000, requestTimeout: 5000, throwOnRequestTimeout: true };

const logger = new Logger({ serviceName: "plotline" });

/** A function that is given no `files` carries no S3 client. */
export function awsPlatform(files = NO_FILES): Platform {
  const dynamo = new DynamoDBClient({ requestHandler });
  let gateway: ApiGatewayManagementApiClient | undefined;
  return {
    recordTable: new RecordTable(dynamo, requireEnv("PLOTLINE_RECORD_TABLE")),
    workingTable: new WorkingTable(dynamo, requireEnv("PLOTLINE_WORKING_TABLE")),
    files,
    post(connectionId, text) {
      const endpoint = requireEnv("PLOTLINE_CONNECTIONS_URL");
      // One try: a post that is lost is made good at the screen's next heartbeat, and a slow screen holds up nobody.
      gateway ??= new ApiGatewayManagementApiClient({ endpoint, requestHandler, maxAttempts: 1 });
      return postToConnection(gateway, connectionId, text);
    },
    clock: Date.now,
    log: (level, message, detail = {}) => logger[level](message, detail),
  };
}

/** Marks every line that a call logs with its request id. */
export const withRequestId =
  <Event, Result>(handler: (event: Event) => Promise<Result>) =>
  (event: Event, context: Context): Promise<Result> => {
    logger.addContext(context);
    return handler(event);
  };
