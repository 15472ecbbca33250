import { gunzipSync, gzipSync } from "node:zlib";
import { canonicalJson, type Entry } from "#shared/ledger/entry.ts";
import { bytesOf, type Dynamo, getItem, type Item, putItem, queryRange, splitIntoParts } from "./dynamo.ts";
import { sha256Of } from "./sha256.ts";

/** Longer entries, such as a day's opening, are stored gzipped. The rest stay readable in the table. */
const PLAIN_CHARACTERS = 8000;

const key = (partition: string, n: number) => ({ pk: { S: partition }, sk: { N: String(n) } });
const recordPartition = (record: string) => `record#${record}`;
const filePartition = (hash: string) => `file#${hash}`;

/** The table of what is kept for good. It is append-only. */
export class RecordTable {
  constructor(
    private readonly dynamo: Dynamo,
    private readonly table: string,
  ) {}

  /** False if the record already has an entry with this number. */
  async append(entry: Entry): Promise<boolean> {
    const json = canonicalJson(entry);
    const item = key(recordPartition(entry.record), entry.n);
    if (json.length <= PLAIN_CHARACTERS) return putItem(this.dynamo, this.table, { ...item, body: { S: json } }, true);
    const packed = gzipSync(json);
    const content: Item =
      splitIntoParts(packed).length === 1 ? { body: { B: packed } } : { file: { S: await this.putFile(packed) } };
    return putItem(this.dynamo, this.table, { ...item, ...content }, true);
  }

  async entry(record: string, n: number): Promise<Entry | undefined> {
    const item = await getItem(this.dynamo, this.table, key(recordPartition(record), n));
    return item && this.parse(item);
  }

  /** Entries `from` to `to`, both included, a page at a time. */
  async *pages(record: string, from: number, to = Number.MAX_SAFE_INTEGER): AsyncGenerator<Entry[]> {
    if (from > to) return;
    for await (const items of this.query(recordPartition(record), from, to))
      yield await Promise.all(items.map((item) => this.parse(item)));
  }

  async entries(record: string, from: number, to?: number): Promise<Entry[]> {
    const pages: Entry[][] = [];
    for await (const page of this.pages(record, from, to)) pages.push(page);
    return pages.flat();
  }

  async lastEntry(record: string): Promise<Entry | undefined> {
    const newestFirst = { ScanIndexForward: false, Limit: 1 };
    for await (const [item] of this.query(recordPartition(record), 1, Number.MAX_SAFE_INTEGER, newestFirst))
      return item && this.parse(item);
    return undefined;
  }

  /** Stores bytes too large for an entry under their SHA-256, which the entry then cites. */
  async putFile(bytes: Uint8Array): Promise<string> {
    const hash = sha256Of(bytes);
    for (const [index, part] of splitIntoParts(bytes).entries())
      await putItem(this.dynamo, this.table, { ...key(filePartition(hash), index), body: { B: part } }, true);
    return hash;
  }

  async file(hash: string): Promise<Buffer> {
    const parts: Uint8Array[] = [];
    for await (const items of this.query(filePartition(hash), 0, Number.MAX_SAFE_INTEGER))
      parts.push(...items.map(bytesOf));
    const bytes = Buffer.concat(parts);
    if (sha256Of(bytes) !== hash) throw new Error(`The stored file ${hash} is missing or damaged.`);
    return bytes;
  }

  private query(partition: string, from: number, to: number, options = {}) {
    return queryRange(this.dynamo, this.table, partition, [{ N: String(from) }, { N: String(to) }], options);
  }

  private async parse(item: Item): Promise<Entry> {
    if (item.body?.S) return JSON.parse(item.body.S);
    return JSON.parse(gunzipSync(item.file?.S ? await this.file(item.file.S) : bytesOf(item)).toString());
  }
}
