import type { CreateTableCommandInput } from "@aws-sdk/client-dynamodb";

/** Both tables are keyed `pk`, `sk`. The hosts create them from this. */
export const TABLES = {
  record: { sortKeyType: "N" },
  working: { sortKeyType: "S" },
} as const;

export type TableNames = Record<keyof typeof TABLES, string>;

/** DynamoDB may sweep a Working item after the second that this attribute names. Nothing relies on it. */
export const SWEEP_ATTRIBUTE = "sweepAfter";

/** Under DynamoDB's 400 KB, with room for keys. dynalite counts characters, so sizes are checked here. */
export const ITEM_BYTES = 350_000;

export const tableDefinition = (table: keyof typeof TABLES, name: string): CreateTableCommandInput => ({
  TableName: name,
  BillingMode: "PAY_PER_REQUEST",
  AttributeDefinitions: [
    { AttributeName: "pk", AttributeType: "S" },
    { AttributeName: "sk", AttributeType: TABLES[table].sortKeyType },
  ],
  KeySchema: [
    { AttributeName: "pk", KeyType: "HASH" },
    { AttributeName: "sk", KeyType: "RANGE" },
  ],
});

/** Fixed names, so that the command line can find the tables, and no deployment can quietly swap in empty ones. */
export const tableNamesOf = (stackName: string): TableNames => ({
  record: `${stackName}-record`,
  working: `${stackName}-working`,
});
