import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { Day, Instant } from "#shared/base/units.ts";
import type { ServerMessage } from "#shared/wire/messages.ts";
import { type Room, roomName, roomSchema } from "#shared/wire/rooms.ts";
import type { SheetCache } from "./cache.ts";
import { Heartbeat } from "./heartbeat.ts";
import { InkRoom } from "./ink-room.ts";
import { Link, type LinkOptions } from "./link.ts";
import { Emitter, Observable, type ReadonlyObservable } from "./observable.ts";
import { holdInk, holdPencil, type OpenInk, type OpenPencil } from "./open-room.ts";
import { PencilRoom } from "./pencil-room.ts";
import type { SyncedRoom } from "./synced-room.ts";
import { TIMING, type Timing } from "./timing.ts";

export type ConnectionStatus = "connecting" | "live" | "out-of-date" | "offline" | "signed-out";

interface ConnectionOptions extends LinkOptions {
  /** From `openCache`, in a browser. */
  cache?: SheetCache;
  /** The best guess at the server's time until it answers. Without one, the browser's has to serve. */
  serverTime?: Instant;
  timing?: Partial<Timing>;
  /** A monotonic clock, in milliseconds. */
  now?: () => number;
}

/** One user's live sheets, over one WebSocket. It starts connecting at once. */
export class Connection {
  private readonly state = new Observable<ConnectionStatus>("connecting");
  private readonly unsavedEdits = new Observable(0);
  private readonly notices = new Emitter<{ topic: string }>();
  /** "live" only while every open room was known to be current within the last ten seconds. */
  readonly status: ReadonlyObservable<ConnectionStatus> = this.state;
  /** Pencil edits that the server has not yet stored. */
  readonly unsaved: ReadonlyObservable<number> = this.unsavedEdits;
  /** Tells of each hint to fetch something again, including those missed while offline. */
  readonly onNotice = this.notices.add;

  private readonly ink = new Map<string, InkRoom>();
  private readonly pencil = new Map<string, PencilRoom>();
  private readonly link: Link;
  private readonly heartbeat: Heartbeat;
  private readonly cache: SheetCache | undefined;
  private readonly timer: ReturnType<typeof setInterval>;
  private epoch: string | undefined;
  /** The stamps of the notices that the page has had. Undefined while it cannot have missed any. */
  private stamps: Set<string> | undefined;
  private startedAt: number;

  constructor({
    cache,
    serverTime = Date.now(),
    timing,
    now = () => performance.now(),
    ...options
  }: ConnectionOptions) {
    this.cache = cache;
    this.epoch = cache?.epoch();
    this.startedAt = now();
    this.link = new Link(options, { ...TIMING, ...timing }, now, {
      opened: (epoch) => this.linkOpened(epoch),
      received: (message) => this.receive(message),
      closed: () => this.linkClosed(),
    });
    this.heartbeat = new Heartbeat(this.link, () => this.rooms(), serverTime);
    this.timer = setInterval(() => this.tick(), this.link.timing.tickMs);
    for (const { diagram, day } of cache?.roomsWithUnsavedPencil() ?? []) this.openPencil(diagram, day).close();
    this.link.tick();
  }

  /** The server's time, carried forward from the last heartbeat by a monotonic clock. */
  serverNow(): Instant {
    return this.heartbeat.serverNow();
  }

  /** A day that has not begun loads empty, and fills after midnight. */
  openInk(diagram: string, day: Day, { snapshotFirst = false } = {}): OpenInk {
    const prepare = (made: InkRoom) => snapshotFirst && made.snapshotFirst();
    const room = this.acquire(this.ink, { kind: "ink", diagram, day }, InkRoom, prepare);
    return holdInk(room, () => this.release(room));
  }

  /** Edits that are unsaved when the pencil is closed are still sent. */
  openPencil(diagram: string, day: Day): OpenPencil {
    const room = this.acquire(this.pencil, { kind: "pencil", diagram, day }, PencilRoom);
    return holdPencil(room, () => this.release(room));
  }

  /** Carries on after the same user signs in again. Another user needs a connection of their own. */
  resume(): void {
    this.startedAt = this.link.now();
    this.link.resume();
  }

  close(): void {
    clearInterval(this.timer);
    for (const room of this.rooms()) room.destroy();
    this.ink.clear();
    this.pencil.clear();
    this.link.close();
  }

  private rooms(): SyncedRoom[] {
    return [...this.ink.values(), ...this.pencil.values()];
  }

  private acquire<Kind extends SyncedRoom>(
    open: Map<string, Kind>,
    room: Room,
    Kind: new (room: Room, link: Link) => Kind,
    prepare?: (made: Kind) => void,
  ) {
    let synced = open.get(roomName(room));
    if (!synced) {
      if (this.link.state === "closed") throw new Error("This connection is closed.");
      if (this.rooms().length >= WIRE_LIMITS.roomsOnConnection)
        throw new RangeError(`A screen may have at most ${WIRE_LIMITS.roomsOnConnection} documents open.`);
      synced = new Kind(roomSchema.parse(room), this.link);
      open.set(roomName(room), synced);
      prepare?.(synced);
      if (synced instanceof PencilRoom) synced.unsaved.subscribe(() => this.countUnsaved());
      if (this.epoch) synced.useCache(this.cache);
    }
    synced.refCount++;
    return synced;
  }

  private release(room: SyncedRoom): void {
    room.refCount--;
    this.dropUnused();
  }

  private dropUnused(): void {
    for (const room of this.rooms()) {
      if (room.refCount > 0 || (room instanceof PencilRoom && room.unsaved.value > 0)) continue;
      (room instanceof PencilRoom ? this.pencil : this.ink).delete(roomName(room.room));
      room.destroy();
    }
  }

  private countUnsaved(): void {
    this.unsavedEdits.set([...this.pencil.values()].reduce((sum, room) => sum + room.unsaved.value, 0));
  }

  private tick(): void {
    this.link.tick();
    this.heartbeat.tick();
    this.dropUnused();
    for (const room of this.rooms()) room.tick();
    this.state.set(this.computeStatus());
  }

  private linkOpened(epoch: string): void {
    this.adoptEpoch(epoch);
    this.heartbeat.linkOpened();
    for (const room of this.rooms()) room.linkOpened();
  }

  private linkClosed(): void {
    this.stamps ??= new Set();
    for (const room of this.pencil.values()) room.linkClosed();
    this.state.set(this.computeStatus());
  }

  private adoptEpoch(epoch: string): void {
    const before = this.epoch;
    if (epoch === before) return;
    this.epoch = epoch;
    this.cache?.setEpoch(epoch);
    for (const room of this.rooms())
      if (before) room.replace("The server's data was replaced, and pencil that was not yet saved could not be kept.");
      else room.useCache(this.cache);
  }

  private receive(message: ServerMessage): void {
    if (message.type === "heartbeat") {
      this.adoptEpoch(message.epoch);
      this.heartbeat.receive(message);
      this.stamps ??= new Set(Object.values(message.notices));
      for (const [topic, stamp] of Object.entries(message.notices)) this.notice(topic, stamp);
    } else if (message.type === "notice") this.notice(message.topic, message.stamp);
    else if (message.type === "left") for (const room of this.pencil.values()) room.presence.left(message.connection);
    else if ("room" in message && message.room)
      (message.room.kind === "ink" ? this.ink : this.pencil).get(roomName(message.room))?.receive(message);
    this.state.set(this.computeStatus());
  }

  private notice(topic: string, stamp: string): void {
    if (this.stamps?.has(stamp)) return;
    this.stamps?.add(stamp);
    this.notices.emit({ topic });
  }

  private computeStatus(): ConnectionStatus {
    const { link, heartbeat } = this;
    if (link.state === "signed-out") return "signed-out";
    if (link.state === "closed" || link.failures > 0) return "offline";
    const recent = (time: number) => link.now() - time < link.timing.outOfDateMs;
    if (recent(heartbeat.answeredAt) && this.rooms().every((room) => recent(room.currentAt))) return "live";
    if (recent(this.startedAt)) return "connecting";
    return link.state === "open" ? "out-of-date" : "offline";
  }
}
