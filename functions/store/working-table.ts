import { DeleteItemCommand } from "@aws-sdk/client-dynamodb";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";
import { bytesOf, type Dynamo, getItem, type Item, putItem, queryRange } from "./dynamo.ts";
import { SWEEP_ATTRIBUTE } from "./tables.ts";

interface WorkingKey {
  partition: string;
  sort: string;
}

export interface WorkingItem extends WorkingKey {
  bytes(): Uint8Array;
  /** The body as the JSON that `put` was given. */
  json<T>(): T;
}

interface PutOptions {
  onlyIfAbsent?: boolean;
  /** When the item is of no more use. It may stay readable long after, so readers check for themselves. */
  sweepAfter?: Instant;
}

/** The range, for `list`, of the sort keys that have a prefix. */
export const startingWith = (prefix: string) => ({ from: prefix, to: `${prefix}\uffff` });

const keyOf = ({ partition, sort }: WorkingKey) => ({ pk: { S: partition }, sk: { S: sort } });

const workingItem = (item: Item): WorkingItem => ({
  partition: item.pk?.S ?? "",
  sort: item.sk?.S ?? "",
  bytes: () => bytesOf(item),
  json: () => JSON.parse(item.body?.S ?? Buffer.from(bytesOf(item)).toString()),
});

/** The table of what may be replaced or removed: pencil, connections, sign-ins, checkpoints. */
export class WorkingTable {
  constructor(
    private readonly dynamo: Dynamo,
    private readonly table: string,
  ) {}

  /** Stores bytes as they are and anything else as JSON. False if `onlyIfAbsent` and the key was taken. */
  put(key: WorkingKey, body: Uint8Array | object, { onlyIfAbsent = false, sweepAfter }: PutOptions = {}) {
    const item: Item = { ...keyOf(key), body: body instanceof Uint8Array ? { B: body } : { S: JSON.stringify(body) } };
    if (sweepAfter) item[SWEEP_ATTRIBUTE] = { N: String(Math.ceil(sweepAfter / SECOND_MS)) };
    return putItem(this.dynamo, this.table, item, onlyIfAbsent);
  }

  async get(key: WorkingKey): Promise<WorkingItem | undefined> {
    const item = await getItem(this.dynamo, this.table, keyOf(key));
    return item && workingItem(item);
  }

  /** A partition's items in order of their sort keys, from `from` to `to` inclusive. */
  async list(partition: string, { from = " ", to = "\uffff" } = {}): Promise<WorkingItem[]> {
    const pages: Item[][] = [];
    for await (const page of queryRange(this.dynamo, this.table, partition, [{ S: from }, { S: to }])) pages.push(page);
    return pages.flat().map(workingItem);
  }

  async delete(key: WorkingKey): Promise<void> {
    await this.dynamo.send(new DeleteItemCommand({ TableName: this.table, Key: keyOf(key) }));
  }
}
