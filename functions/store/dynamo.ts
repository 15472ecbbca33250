import {
  type AttributeValue,
  ConditionalCheckFailedException,
  type DynamoDBClient,
  GetItemCommand,
  PutItemCommand,
  QueryCommand,
  type QueryCommandInput,
} from "@aws-sdk/client-dynamodb";
import { ITEM_BYTES } from "./tables.ts";

export type Item = Record<string, AttributeValue>;
export type Dynamo = Pick<DynamoDBClient, "send">;

/** False if `onlyIfAbsent` and the key was taken, which the SDK's own retry of this very write can cause. */
export async function putItem(dynamo: Dynamo, table: string, item: Item, onlyIfAbsent: boolean): Promise<boolean> {
  const bytes = item.body?.B?.byteLength ?? Buffer.byteLength(item.body?.S ?? "");
  if (bytes > ITEM_BYTES) throw new RangeError(`An item of ${bytes} bytes is past the limit of ${ITEM_BYTES}.`);
  const ConditionExpression = onlyIfAbsent ? "attribute_not_exists(pk)" : undefined;
  try {
    await dynamo.send(new PutItemCommand({ TableName: table, Item: item, ConditionExpression }));
    return true;
  } catch (error) {
    if (error instanceof ConditionalCheckFailedException) return false;
    throw error;
  }
}

export async function getItem(dynamo: Dynamo, table: string, key: Item): Promise<Item | undefined> {
  const { Item } = await dynamo.send(new GetItemCommand({ TableName: table, Key: key, ConsistentRead: true }));
  return Item;
}

/** Every page of a partition's items between two sort keys, both included. An empty page may still have a next one. */
export async function* queryRange(
  dynamo: Dynamo,
  table: string,
  partition: string,
  [from, to]: [AttributeValue, AttributeValue],
  options: Partial<QueryCommandInput> = {},
): AsyncGenerator<Item[]> {
  const input = {
    TableName: table,
    KeyConditionExpression: "pk = :pk AND sk BETWEEN :from AND :to",
    ExpressionAttributeValues: { ":pk": { S: partition }, ":from": from, ":to": to },
    ...options,
  };
  let ExclusiveStartKey: Item | undefined;
  do {
    const page = await dynamo.send(new QueryCommand({ ...input, ConsistentRead: true, ExclusiveStartKey }));
    if (page.Items?.length) yield page.Items;
    ExclusiveStartKey = page.LastEvaluatedKey;
  } while (ExclusiveStartKey);
}

export function bytesOf(item: Item): Uint8Array {
  if (item.body?.B) return item.body.B;
  if (item.body?.S !== undefined) return Buffer.from(item.body.S);
  throw new TypeError(`The stored item ${item.pk?.S} has no body.`);
}

/** Cuts bytes into parts that each fit an item. */
export const splitIntoParts = (bytes: Uint8Array): Uint8Array[] =>
  Array.from({ length: Math.max(1, Math.ceil(bytes.length / ITEM_BYTES)) }, (_, index) =>
    bytes.subarray(index * ITEM_BYTES, (index + 1) * ITEM_BYTES),
  );
