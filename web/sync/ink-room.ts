import type { Entry } from "#shared/record/entry.ts";
import { inkEntries } from "#shared/wire/ink.ts";
import type { RoomHead } from "#shared/wire/messages.ts";
import { roomName } from "#shared/wire/rooms.ts";
import { RoomProvider } from "./room-provider.ts";
import { SyncedRoom } from "./synced-room.ts";
import { Listeners } from "./watched.ts";

/** One day of a diagram's record. Nothing is ever sent from it. */
export class InkRoom extends SyncedRoom {
  entries: Entry[] = [];
  readonly added = new Listeners<readonly Entry[]>();
  readonly reset = new Listeners();
  protected provider = this.connect();

  get position(): number {
    return this.entries.length;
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

  private connect(): RoomProvider {
    const provider = new RoomProvider(roomName(this.room), this.doc, { wantsSync: () => this.sync() });
    queueMicrotask(() => provider.open());
    return provider;
  }
}
