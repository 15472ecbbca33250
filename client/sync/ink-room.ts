import type { Entry } from "#shared/ledger/entry.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { inkEntries } from "#shared/wire/ink.ts";
import type { FromServer, RoomHead } from "#shared/wire/messages.ts";
import { roomName } from "#shared/wire/rooms.ts";
import { Emitter } from "./observable.ts";
import { RoomProvider } from "./room-provider.ts";
import { type RoomMessage, SyncedRoom } from "./synced-room.ts";

/** The server's fold of a day's first `count` entries. The last of them is number `n`, and has this hash. */
export interface InkSnapshot {
  state: DiagramState;
  count: number;
  n: number;
  hash: string;
}

const unpack = (packed: Uint8Array): Promise<DiagramState> =>
  new Response(new Blob([packed.slice()]).stream().pipeThrough(new DecompressionStream("gzip"))).json();

/** One day of a diagram's record. Nothing is ever sent from it. */
export class InkRoom extends SyncedRoom {
  entries: Entry[] = [];
  readonly added = new Emitter<readonly Entry[]>();
  readonly reset = new Emitter();
  readonly snapshots = new Emitter<InkSnapshot>();
  protected provider = this.connect();

  get position(): number {
    return this.entries.length;
  }

  /** Asks for a snapshot before the entries: a long day's entries take seconds to load, and its snapshot a moment. */
  snapshotFirst(): void {
    this.paused = true;
    this.requestSnapshot();
  }

  override linkOpened(): void {
    this.requestSnapshot();
    super.linkOpened();
  }

  override tick(): void {
    const { link } = this;
    if (link.failures > 0 || link.now() - this.currentAt >= link.timing.snapshotMs) this.unpause();
    super.tick();
  }

  override receive(message: RoomMessage): void {
    if (message.type === "glimpse") void this.receiveSnapshot(message);
    else super.receive(message);
  }

  replace(): void {
    this.entries = [];
    this.discardDoc();
    this.provider = this.connect();
    this.reset.emit();
  }

  protected contradicts({ position, hash }: RoomHead, had: number): boolean {
    const own = this.entries[position - 1];
    return position < had || (own !== undefined && own.hash !== hash);
  }

  protected recover(): void {
    this.replace();
  }

  protected afterUpdate(): void {
    const fresh = inkEntries(this.doc, this.entries.length);
    const [first] = fresh;
    if (!first) return;
    const last = this.entries.at(-1);
    if (last && first.previous !== last.hash) {
      this.recover();
      return;
    }
    for (const entry of fresh) this.entries.push(entry);
    this.added.emit(fresh);
  }

  private requestSnapshot(): void {
    if (this.paused) this.link.send({ type: "glimpse", room: this.room, id: this.link.nextId() });
  }

  private async receiveSnapshot({ id, fold }: FromServer<"glimpse">): Promise<void> {
    const state = fold && (await unpack(fold.packed).catch(() => undefined));
    if (fold && state && id >= this.firstId)
      this.snapshots.emit({ state, count: fold.count, n: fold.n, hash: fold.hash });
    else this.unpause();
  }

  private connect(): RoomProvider {
    const provider = new RoomProvider(roomName(this.room), this.doc, { wantsSync: () => this.sync() });
    queueMicrotask(() => provider.open());
    return provider;
  }
}
