import { ConditionalCheckFailedException, DeleteItemCommand, ScanCommand } from "@aws-sdk/client-dynamodb";
import type { Dynamo, Item } from "#functions/store/dynamo.ts";
import { SWEEP_ATTRIBUTE } from "#functions/store/tables.ts";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";

/** Small pages, so that commands are served between them. */
const ITEMS_IN_PAGE = 200;

/** Does what DynamoDB's time to live does on AWS. An item that was renewed since the scan stays. */
export async function sweepExpired(dynamo: Dynamo, TableName: string, now: Instant, stop?: AbortSignal): Promise<void> {
  const expired = `${SWEEP_ATTRIBUTE} < :now`;
  const table = { TableName, ExpressionAttributeValues: { ":now": { N: String(Math.floor(now / SECOND_MS)) } } };
  const scan = { ...table, FilterExpression: expired, ProjectionExpression: "pk, sk", Limit: ITEMS_IN_PAGE };
  let ExclusiveStartKey: Item | undefined;
  do {
    const page = await dynamo.send(new ScanCommand({ ...scan, ExclusiveStartKey }));
    for (const Key of page.Items ?? [])
      await dynamo.send(new DeleteItemCommand({ ...table, Key, ConditionExpression: expired })).catch((error) => {
        if (!(error instanceof ConditionalCheckFailedException)) throw error;
      });
    ExclusiveStartKey = page.LastEvaluatedKey;
  } while (ExclusiveStartKey && !stop?.aborted);
}
