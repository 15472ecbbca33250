import { type FromServer, MISSING_EDITS, type RoomHead } from "#shared/wire/messages.ts";
import { type Room, roomName } from "#shared/wire/rooms.ts";
import type { SheetCache } from "./cache.ts";
import type { Link } from "./link.ts";
import { Emitter, Observable } from "./observable.ts";
import { Outbox } from "./outbox.ts";
import { PeerPresence } from "./presence.ts";
import { RoomProvider } from "./room-provider.ts";
import { type RoomMessage, SyncedRoom } from "./synced-room.ts";

/** One sheet's pencil, and who is looking at it. */
export class PencilRoom extends SyncedRoom {
  readonly unsaved = new Observable(0);
  readonly refusal = new Observable<string | undefined>(undefined);
  readonly replaced = new Emitter();
  position = 0;
  presence!: PeerPresence;
  protected provider!: RoomProvider;
  private outbox!: Outbox;
  /** Positions that the room holds beyond a gap. */
  private readonly ahead = new Set<number>();

  constructor(room: Room, link: Link) {
    super(room, link);
    this.connect();
  }

  get awareness() {
    return this.provider.awareness;
  }

  override useCache(cache: SheetCache | undefined): void {
    super.useCache(cache);
    this.outbox.count(this.cached?.unsaved ?? 0);
  }

  override tick(): void {
    super.tick();
    this.outbox.tick();
    this.presence.tick();
  }

  linkClosed(): void {
    this.outbox.pause();
    this.presence.linkClosed();
  }

  override receive(message: RoomMessage): void {
    if (message.type === "presence") this.presence.receive(message);
    else if (message.type === "saved") this.onSaved(message);
    else if (message.type === "refused" && this.answered) this.onRefused(message);
    else super.receive(message);
  }

  /** Every later edit of a Yjs document builds on a refused one, so none of them could ever be saved. */
  replace(reason: string): void {
    if (this.unsaved.value > 0) this.refusal.set(`${reason} The sheet is back to its last saved pencil.`);
    const ownPresence = this.awareness.getLocalState();
    this.presence.leave();
    this.outbox.pause();
    this.forgetPosition();
    this.discardDoc();
    this.connect();
    this.awareness.setLocalState(ownPresence);
    this.replaced.emit();
  }

  override destroy(): void {
    this.presence.leave();
    this.outbox.pause();
    super.destroy();
  }

  protected contradicts({ position }: RoomHead, had: number): boolean {
    return position < had;
  }

  /** The store was put back to an earlier time. Pencil merges, so a sync gives it back what it lost. */
  protected recover(): void {
    this.forgetPosition();
    this.sync();
  }

  protected afterUpdate(source: FromServer<"synced" | "update"> | "cache"): void {
    if (source === "cache") return;
    if (source.type === "update") {
      this.advance(source.position);
      return;
    }
    this.position = Math.max(this.position, source.head.position);
    this.advance(this.position);
    this.presence.greet();
  }

  private advance(position: number): void {
    this.ahead.add(position);
    while (this.ahead.has(this.position + 1)) this.position++;
    for (const each of this.ahead) if (each <= this.position) this.ahead.delete(each);
  }

  private forgetPosition(): void {
    this.position = 0;
    this.ahead.clear();
  }

  private onSaved({ id, position }: FromServer<"saved">): void {
    if (id < this.firstId) return;
    if (position !== undefined) {
      this.advance(position);
      this.checkCaughtUp();
      this.refusal.set(undefined);
    }
    this.outbox.acknowledge(id);
  }

  private onRefused({ id, code, detail }: FromServer<"refused">): void {
    const { inFlight } = this.outbox;
    if (!inFlight || inFlight.id !== id) return;
    if (code !== MISSING_EDITS || inFlight.whole) {
      this.replace(detail);
      return;
    }
    this.outbox.pause();
    this.sync();
  }

  private connect(): void {
    const { room, link, doc } = this;
    const outbox = new Outbox(room, link, {
      counted: (unsaved) => {
        this.cached?.markUnsaved(unsaved);
        this.unsaved.set(unsaved);
      },
      tooLarge: (detail) => this.replace(detail),
    });
    // Before the provider's own listener, so that an edit is counted by the time it is queued.
    doc.on("update", (_update, _origin, _doc, { local }) => local && outbox.count(1));
    const provider = new RoomProvider(roomName(room), doc, {
      wantsSync: () => this.sync(),
      difference: (update) => outbox.restartWith(update),
      update: (update) => outbox.add(update),
      awareness: () => this.presence.sendIfDue(),
    });
    this.outbox = outbox;
    this.provider = provider;
    this.presence = new PeerPresence(room, link, provider);
    outbox.count(0);
    queueMicrotask(() => provider.open());
  }
}
