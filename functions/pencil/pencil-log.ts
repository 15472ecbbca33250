import { randomUUID } from "node:crypto";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { Day } from "#shared/base/units.ts";
import { splitIntoParts } from "../store/dynamo.ts";
import { ITEM_BYTES } from "../store/tables.ts";
import { startingWith, type WorkingItem, type WorkingTable } from "../store/working-table.ts";

/** Updates kept behind a snapshot, so that a function which is nearly up to date need not load it. */
const UPDATES_KEPT = WIRE_LIMITS.pencilUpdatesBetweenSnapshots / 4;

const UPDATE = "1-update/";
/** Sorts after the updates. A query that misses an update because it was swept goes on to find the reason. */
const SNAPSHOT = "2-snapshot/";

/** An update's first byte says whether the Yjs update follows, or the JSON of its `Parts`. */
const WHOLE = 0;
const IN_PARTS = 1;

/** Points to bytes that are too many for one item. It is stored only once all the parts are. */
interface Parts {
  prefix: string;
  count: number;
}

interface Snapshot {
  /** The snapshot holds updates 1 to this. */
  position: number;
  /** Updates up to this position may have been deleted, and any item found at their numbers cannot be trusted. */
  sweptTo: number;
  parts: Parts;
}

const sortOf = (kind: string, position: number) => kind + String(position).padStart(12, "0");
const newestSnapshot = (items: WorkingItem[]) =>
  items.findLast(({ sort }) => sort.startsWith(SNAPSHOT))?.json<Snapshot>();

/** One sheet's pencil as it is stored: Yjs updates numbered from 1 by conditional write, and snapshots of them. */
export class PencilLog {
  private readonly partition: string;
  private readonly partsPartition: string;

  constructor(
    private readonly table: WorkingTable,
    diagram: string,
    day: Day,
  ) {
    this.partition = `pencil#${diagram}#${day}`;
    this.partsPartition = `pencil-parts#${diagram}#${day}`;
  }

  /** False if the position was taken, or had been and was swept since: no reader would look there. */
  async append(position: number, update: Uint8Array): Promise<boolean> {
    const sort = sortOf(UPDATE, position);
    const body =
      update.length < ITEM_BYTES
        ? [Buffer.of(WHOLE), update]
        : [Buffer.of(IN_PARTS), Buffer.from(JSON.stringify(await this.saveParts(sort, update)))];
    const key = { partition: this.partition, sort };
    if (!(await this.table.put(key, Buffer.concat(body), { onlyIfAbsent: true }))) return false;
    const snapshot = newestSnapshot(await this.table.list(this.partition, { from: SNAPSHOT }));
    return position > (snapshot?.sweptTo ?? 0);
  }

  /** Yjs updates that take a reader from a position to the last. Undefined if a compaction took some away meanwhile. */
  async after(known: number): Promise<{ updates: Uint8Array[]; position: number } | undefined> {
    const items = await this.table.list(this.partition, { from: sortOf(UPDATE, known + 1) });
    const snapshot = newestSnapshot(items);
    const base = snapshot && known < snapshot.sweptTo ? snapshot : undefined;
    const reads = base ? [this.readParts(base.parts)] : [];
    let position = base?.position ?? known;
    for (const item of items) {
      if (item.sort !== sortOf(UPDATE, position + 1)) continue;
      reads.push(this.readUpdate(item.bytes()));
      position++;
    }
    const updates = await Promise.all(reads);
    const whole = position >= (snapshot?.position ?? 0) && updates.every((update) => update !== undefined);
    return whole ? { updates, position } : undefined;
  }

  /** The last position. A good guess at it makes the query short. */
  async last(guess: number): Promise<number> {
    const items = await this.table.list(this.partition, { from: sortOf(UPDATE, guess) });
    const last = items.findLast(({ sort }) => sort.startsWith(UPDATE));
    if (last) return Number(last.sort.slice(UPDATE.length));
    return guess > 1 ? this.last(1) : 0;
  }

  /** Stores the whole document as of a position, and only then removes what that replaces. */
  async compact(position: number, state: Uint8Array): Promise<void> {
    const sort = sortOf(SNAPSHOT, position);
    const sweptTo = position - UPDATES_KEPT;
    const snapshot: Snapshot = { position, sweptTo, parts: await this.saveParts(sort, state) };
    await this.table.put({ partition: this.partition, sort }, snapshot);
    const replaced = [
      { from: SNAPSHOT, to: `${sortOf(SNAPSHOT, position - 1)}\uffff` },
      { from: UPDATE, to: `${sortOf(UPDATE, sweptTo)}\uffff` },
    ];
    for (const partition of [this.partition, this.partsPartition])
      for (const range of replaced)
        for (const item of await this.table.list(partition, range)) await this.table.delete(item);
  }

  private async readUpdate(body: Uint8Array): Promise<Uint8Array | undefined> {
    const rest = body.subarray(1);
    return body[0] === WHOLE ? rest : this.readParts(JSON.parse(Buffer.from(rest).toString()));
  }

  private async saveParts(owner: string, bytes: Uint8Array): Promise<Parts> {
    const prefix = `${owner}/${randomUUID()}/`;
    const parts = splitIntoParts(bytes);
    for (const [index, part] of parts.entries())
      await this.table.put({ partition: this.partsPartition, sort: sortOf(prefix, index) }, part);
    return { prefix, count: parts.length };
  }

  private async readParts({ prefix, count }: Parts): Promise<Uint8Array | undefined> {
    const items = await this.table.list(this.partsPartition, startingWith(prefix));
    return items.length === count ? Buffer.concat(items.map((item) => item.bytes())) : undefined;
  }
}
