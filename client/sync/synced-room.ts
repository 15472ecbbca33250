import * as Y from "yjs";
import type { FromServer, RoomHead, ServerMessage } from "#shared/wire/messages.ts";
import type { Room } from "#shared/wire/rooms.ts";
import type { CachedDoc, SheetCache } from "./cache.ts";
import type { Link } from "./link.ts";
import { Observable } from "./observable.ts";
import type { RoomProvider } from "./room-provider.ts";
import { backoffMs } from "./timing.ts";

export type RoomMessage = Extract<ServerMessage, { room?: Room }>;

/** What ink and pencil share: a document that is restored, synced, and checked against every heartbeat. */
export abstract class SyncedRoom {
  readonly loaded = new Observable(false);
  readonly error = new Observable<string | undefined>(undefined);
  /** How many of those who opened the room have yet to close it. */
  refCount = 0;
  /** When the server last had nothing that this room lacks. */
  currentAt: number;
  /** Whether the server has answered a sync of this document. Until then it has no position worth checking. */
  answered = false;
  doc = new Y.Doc();
  protected abstract provider: RoomProvider;
  protected cached: CachedDoc | undefined;
  /** Answers to earlier requests were for a document that has since been replaced. */
  protected firstId: number;
  /** While this is set, nothing is restored or asked for. The room still goes out of date. */
  protected paused = false;
  private cache: SheetCache | undefined;
  private restoring = false;
  private pendingSync: { since: number; at: number; tries: number } | undefined;
  private target: { position: number; at: number } | undefined;

  constructor(
    readonly room: Room,
    protected readonly link: Link,
  ) {
    this.currentAt = link.now();
    this.firstId = link.nextId();
  }

  /** The room holds everything up to this position. */
  abstract get position(): number;
  /** Whether the server's history differs from what this room took from it. `had` is its position when it asked. */
  protected abstract contradicts(head: RoomHead, had: number): boolean;
  protected abstract recover(): void;
  /** Called when the document has taken an update, with the message that brought it and its position. */
  protected abstract afterUpdate(source: FromServer<"synced" | "update"> | "cache"): void;
  /** Starts again with an empty document. */
  abstract replace(reason: string): void;

  useCache(cache: SheetCache | undefined): void {
    this.cache = cache;
    if (this.paused) return;
    const cached = cache?.keep(this.room, this.doc);
    this.cached = cached;
    this.restoring = cached !== undefined;
    void cached?.restored.then((wasLoaded) => {
      if (cached !== this.cached) return;
      this.restoring = false;
      this.afterUpdate("cache");
      if (wasLoaded && cached === this.cached) this.loaded.set(true);
      this.tick();
    });
  }

  unpause(): void {
    if (!this.paused) return;
    this.paused = false;
    this.useCache(this.cache);
    this.sendSyncIfDue();
  }

  /** Asks for what the room lacks, and keeps asking until the server answers. */
  sync(): void {
    this.pendingSync ??= { since: this.link.now(), at: 0, tries: 0 };
    this.sendSyncIfDue();
  }

  linkOpened(): void {
    this.pendingSync = undefined;
    this.sync();
  }

  tick(): void {
    this.sendSyncIfDue();
  }

  receive(message: RoomMessage): void {
    if ("id" in message && (message.id ?? 0) < this.firstId) return;
    if (message.type === "synced") this.onSynced(message);
    else if (message.type === "update") {
      this.provider.update(message.update);
      this.afterUpdate(message);
      this.checkCaughtUp();
    } else if (message.type === "failed") this.error.set(message.detail);
    else if (message.type === "refused") {
      // There is no such sheet, which says nothing about whether the others are live.
      this.pendingSync = undefined;
      this.currentAt = Number.POSITIVE_INFINITY;
      this.error.set(message.detail);
    }
  }

  /** Compares the room with the head that the server had at some time after `askedAt`. */
  check(head: RoomHead, had: number, askedAt: number): void {
    if (this.contradicts(head, had)) {
      this.recover();
      return;
    }
    this.target = { position: head.position, at: askedAt };
    this.checkCaughtUp();
    if (this.target) this.sync();
  }

  destroy(): void {
    this.paused = false;
    this.cached?.close();
    this.cached = undefined;
    this.provider.destroy();
    this.doc.destroy();
  }

  /** The part of `replace` that both kinds share. The caller then gives the new document a provider. */
  protected discardDoc(): void {
    this.cached?.erase();
    this.provider.destroy();
    this.doc.destroy();
    this.doc = new Y.Doc();
    this.firstId = this.link.nextId();
    this.answered = false;
    this.pendingSync = undefined;
    this.target = undefined;
    this.useCache(this.cache);
    this.loaded.set(false);
  }

  protected checkCaughtUp(): void {
    if (!this.target || this.position < this.target.position) return;
    this.currentAt = this.target.at;
    this.target = undefined;
    if (this.loaded.value) return;
    this.cached?.markLoaded();
    this.loaded.set(true);
  }

  private onSynced(message: FromServer<"synced">): void {
    const { doc } = this;
    const askedAt = this.pendingSync?.since ?? this.currentAt;
    this.pendingSync = undefined;
    this.answered = true;
    this.error.set(undefined);
    this.provider.synced(message.update, message.vector);
    this.afterUpdate(message);
    if (doc === this.doc) this.check(message.head, 0, askedAt);
  }

  private sendSyncIfDue(): void {
    const { pendingSync, link, room } = this;
    if (!pendingSync || this.paused || this.restoring || link.state !== "open") return;
    const quietMs = link.now() - Math.max(pendingSync.at, link.downloadingAt);
    if (pendingSync.tries > 0 && quietMs < backoffMs(link.timing, pendingSync.tries)) return;
    pendingSync.at = link.now();
    pendingSync.tries++;
    link.send({ type: "sync", room, id: link.nextId(), vector: Y.encodeStateVector(this.doc) });
  }
}
