import { DescribeTableCommand, DynamoDBClient, ResourceNotFoundException } from "@aws-sdk/client-dynamodb";
import { tableNamesOf } from "#functions/store/tables.ts";
import { HostError } from "./host-error.ts";
import { quietSdk } from "./quiet-sdk.ts";
import type { OpenStore } from "./store-server.ts";

/** A deployed stack's tables, reached with the credentials and region that the AWS command line would use. */
export async function attachToStack(stackName: string): Promise<OpenStore> {
  quietSdk();
  const dynamo = new DynamoDBClient();
  const tables = tableNamesOf(stackName);
  try {
    await dynamo.send(new DescribeTableCommand({ TableName: tables.record }));
    return { dynamo, tables, close: async () => dynamo.destroy() };
  } catch (cause) {
    dynamo.destroy();
    const noTable = cause instanceof ResourceNotFoundException;
    const why = noTable ? `This account and region have no table ${tables.record}.` : String(cause);
    throw new HostError(`The stack ${stackName} cannot be reached. ${why}`, { cause });
  }
}
