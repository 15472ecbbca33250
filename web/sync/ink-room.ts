import type { DiagramState } from "#shared/record/diagram-state.ts";
import type { Entry } from "#shared/record/entry.ts";
import { inkEntries } from "#shared/wire/ink.ts";
import type { FromServer, RoomHead } from "#shared/wire/messages.ts";
import { roomName } from "#shared/wire/rooms.ts";
import { RoomProvider } from "./room-provider.ts";
import { type RoomMessage, SyncedRoom } from "./synced-room.ts";
import { Listeners } from "./watched.ts";

/** What the server made of a day's first `count` entries. The last of them is number `n`, and has this hash. */
export interface Glimpse {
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
  readonly added = new Listeners<readonly Entry[]>();
  readonly reset = new Listeners();
  readonly glimpsed = new Listeners<Glimpse>();
  protected provider = this.connect();

  get position(): number {
    return this.entries.length;
  }

  /** A long day's entries take seconds to load, and what they fold to takes a moment. So that can be had first. */
  glimpseFirst(): void {
    this.paused = true;
    this.askForGlimpse();
  }

  override linkOpened(): void {
    this.askForGlimpse();
    super.linkOpened();
  }

  override tick(): void {
    const { link } = this;
    if (link.failures > 0 || link.now() - this.currentAt >= link.timing.glimpseMs) this.unpause();
    super.tick();
  }

  override receive(message: RoomMessage): void {
    if (message.type === "glimpse") void this.takeGlimpse(message);
    else super.receive(message);
  }

  replace(): void {
    this.entries = [];
    this.discardDoc();
    this.provider = this.connect();
    this.reset.tell();
  }

  protected contradicts({ position, hash }: RoomHead, had: number): boolean {
    const own = this.entries[position - 1];
    return position < had || (own !== undefined && own.hash !== hash);
  }

  protected recover(): void {
    this.replace();
  }

  protected absorb(): void {
    const fresh = inkEntries(this.doc, this.entries.length);
    const [first] = fresh;
    if (!first) return;
    const last = this.entries.at(-1);
    if (last && first.previous !== last.hash) {
      this.recover();
      return;
    }
    for (const entry of fresh) this.entries.push(entry);
    this.added.tell(fresh);
  }

  private askForGlimpse(): void {
    if (this.paused) this.link.send({ type: "glimpse", room: this.room, id: this.link.nextId() });
  }

  private async takeGlimpse({ id, fold }: FromServer<"glimpse">): Promise<void> {
    const state = fold && (await unpack(fold.packed).catch(() => undefined));
    if (fold && state && id >= this.firstId)
      this.glimpsed.tell({ state, count: fold.count, n: fold.n, hash: fold.hash });
    else this.unpause();
  }

  private connect(): RoomProvider {
    const provider = new RoomProvider(roomName(this.room), this.doc, { wantsSync: () => this.sync() });
    queueMicrotask(() => provider.open());
    return provider;
  }
}
