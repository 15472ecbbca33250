// Runs on the embedded engine, or on the endpoint in AWS_ENDPOINT_URL_DYNAMODB or AWS_ENDPOINT_URL, in tables of its own.
import { randomBytes, randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  CreateTableCommand,
  DeleteTableCommand,
  DynamoDBClient,
  GetItemCommand,
  waitUntilTableExists,
} from "@aws-sdk/client-dynamodb";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { serveStore } from "#infra/local/store-server.ts";
import { RecordTable } from "./record-table.ts";
import { ITEM_BYTES, SWEEP_ATTRIBUTE, tableDefinition } from "./tables.ts";
import { WorkingTable } from "./working-table.ts";

async function embedded() {
  const dir = await mkdtemp(join(tmpdir(), "plotline-"));
  const { dynamo, tables, close } = await serveStore(dir);
  return { dynamo, names: tables, close: () => close().then(() => rm(dir, { recursive: true })) };
}

async function atEndpoint(endpoint) {
  const { AWS_REGION = "us-east-1", AWS_ACCESS_KEY_ID = "test", AWS_SECRET_ACCESS_KEY = "test" } = process.env;
  const sessionToken = process.env.AWS_SESSION_TOKEN;
  const credentials = { accessKeyId: AWS_ACCESS_KEY_ID, secretAccessKey: AWS_SECRET_ACCESS_KEY, sessionToken };
  const dynamo = new DynamoDBClient({ endpoint, region: AWS_REGION, credentials });
  const names = { record: `plotline-test-${randomUUID()}`, working: `plotline-test-${randomUUID()}` };
  for (const [table, TableName] of Object.entries(names)) {
    await dynamo.send(new CreateTableCommand(tableDefinition(table, TableName)));
    await waitUntilTableExists({ client: dynamo, minDelay: 1, maxDelay: 2, maxWaitTime: 50 }, { TableName });
  }
  const drop = (TableName) => dynamo.send(new DeleteTableCommand({ TableName }));
  return { dynamo, names, close: () => Promise.all(Object.values(names).map(drop)) };
}

let store: Awaited<ReturnType<typeof atEndpoint>>;
let records: RecordTable;
let working: WorkingTable;

beforeAll(async () => {
  const endpoint = process.env.AWS_ENDPOINT_URL_DYNAMODB || process.env.AWS_ENDPOINT_URL;
  store = await (endpoint ? atEndpoint(endpoint) : embedded());
  records = new RecordTable(store.dynamo, store.names.record);
  working = new WorkingTable(store.dynamo, store.names.working);
});
afterAll(() => store.close());

const entry = (record, n, fact = {}) => ({ record, n, fact });
const numbers = (entries) => entries.map(({ n }) => n);
const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

describe("the record table", () => {
  test("of twenty writers racing for one number, exactly one wins, and its entry is the one kept", async () => {
    const won = await Promise.all(upTo(20).map((writer) => records.append(entry("race", 1, { writer }))));
    expect(won.filter(Boolean)).toHaveLength(1);
    expect((await records.entry("race", 1)).fact).toEqual({ writer: won.indexOf(true) + 1 });
  });

  test("entries come back in order of number, not of text, and only from their own record", async () => {
    for (const n of [10, 2, 100, 1, 9]) await records.append(entry("order", n));
    await records.append(entry("order-too", 101));
    expect(numbers(await records.entries("order", 1))).toEqual([1, 2, 9, 10, 100]);
    expect(numbers(await records.entries("order", 2, 10))).toEqual([2, 9, 10]);
    expect(await records.entries("order", 10, 2)).toEqual([]);
    expect((await records.lastEntry("order")).n).toBe(100);
  });

  test("a record that was never written is empty", async () => {
    expect(await records.entry("nothing", 1)).toBeUndefined();
    expect(await records.lastEntry("nothing")).toBeUndefined();
    expect(await records.entries("nothing", 1)).toEqual([]);
  });

  test("a read of more than one 1 MB page loses and repeats nothing", async () => {
    await Promise.all(upTo(170).map((n) => records.append(entry("long", n, { note: "x".repeat(7500) }))));
    const pages = [];
    for await (const page of records.pages("long", 1)) pages.push(page);
    expect(pages.length).toBeGreaterThan(1);
    expect(numbers(pages.flat())).toEqual(upTo(170));
  });

  test("an empty page is not the end", async () => {
    for (const n of [1, 2]) await records.append(entry("gap", n));
    const emptyPages = [{ Items: [], LastEvaluatedKey: { pk: { S: "record#gap" }, sk: { N: "1" } } }];
    const dynamo = { send: async (command) => emptyPages.pop() ?? store.dynamo.send(command) };
    expect(numbers(await new RecordTable(dynamo, store.names.record).entries("gap", 1))).toEqual([2]);
  });

  test.each([
    ["macrons and circled marks", "Ōtāhuhu Ⓒ 🚂"],
    ["too long to store plain", "Kāpiti ".repeat(5000)],
    ["larger than an item even when packed", randomBytes(2 * ITEM_BYTES).toString("base64")],
  ])("an entry comes back as written: %s", async (record, note) => {
    expect(await records.append(entry(record, 1, { note }))).toBe(true);
    expect(await records.append(entry(record, 1, { note: `${note}.` }))).toBe(false);
    expect((await records.entry(record, 1)).fact.note === note).toBe(true);
  });

  test("a file is kept under its hash, may be put twice, and is an error when missing", async () => {
    const bytes = randomBytes(4 * ITEM_BYTES + 1);
    const hash = await records.putFile(bytes);
    expect(await records.putFile(bytes)).toBe(hash);
    expect((await records.file(hash)).equals(bytes)).toBe(true);
    await expect(records.file("0".repeat(64))).rejects.toThrow("missing or damaged");
  });
});

describe("the working table", () => {
  test("an item is put, replaced, kept from a conditional put, and deleted", async () => {
    const key = { partition: "life", sort: "one" };
    expect(await working.put(key, { at: "Ōhau" }, { onlyIfAbsent: true })).toBe(true);
    await working.put(key, { at: "Levin" });
    expect(await working.put(key, { at: "Shannon" }, { onlyIfAbsent: true })).toBe(false);
    expect((await working.get(key)).json()).toEqual({ at: "Levin" });
    await working.delete(key);
    await working.delete(key);
    expect(await working.get(key)).toBeUndefined();
  });

  test("a list is in order, includes both its ends, and keeps to its partition", async () => {
    for (const sort of ["b", "a/2", "c", "a/1", "ō"]) await working.put({ partition: "list", sort }, {});
    await working.put({ partition: "list-too", sort: "b" }, {});
    const sorts = async (range) => (await working.list("list", range)).map(({ sort }) => sort);
    expect(await sorts()).toEqual(["a/1", "a/2", "b", "c", "ō"]);
    expect(await sorts({ from: "a/2", to: "c" })).toEqual(["a/2", "b", "c"]);
  });

  test("bytes of the greatest size come back unchanged, across pages", async () => {
    const parts = upTo(5).map(() => randomBytes(ITEM_BYTES));
    for (const [index, part] of parts.entries()) await working.put({ partition: "bytes", sort: String(index) }, part);
    const stored = (await working.list("bytes")).map((item) => item.bytes());
    expect(Buffer.concat(stored).equals(Buffer.concat(parts))).toBe(true);
  });

  test("the limit counts bytes, not characters, on every endpoint", async () => {
    const key = { partition: "size", sort: "macrons" };
    await expect(working.put(key, { text: "ā".repeat(ITEM_BYTES * 0.75) })).rejects.toThrow("past the limit");
    expect(await working.get(key)).toBeUndefined();
  });

  test("the time to sweep is stored in whole seconds, never early", async () => {
    await working.put({ partition: "sweep", sort: "one" }, {}, { sweepAfter: 4_000_000_000_001 });
    const Key = { pk: { S: "sweep" }, sk: { S: "one" } };
    const { Item } = await store.dynamo.send(
      new GetItemCommand({ TableName: store.names.working, Key, ConsistentRead: true }),
    );
    expect(Item[SWEEP_ATTRIBUTE]).toEqual({ N: "4000000001" });
  });
});
