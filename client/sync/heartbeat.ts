import type { Instant } from "#shared/base/units.ts";
import type { FromServer } from "#shared/wire/messages.ts";
import { roomName } from "#shared/wire/rooms.ts";
import type { Link } from "./link.ts";
import type { SyncedRoom } from "./synced-room.ts";

/** A round trip longer than this tells the time too roughly to replace a better reading. */
const GOOD_ROUND_TRIP_MS = 1000;
const MAX_UNANSWERED = 16;

interface Beat {
  sentAt: number;
  renews: boolean;
  rooms: { synced: SyncedRoom; position: number }[];
}

/** A tab's one heartbeat. It checks every room's head, keeps the tab a listener, and tracks the server's time. */
export class Heartbeat {
  /** When the newest heartbeat to be answered was sent. */
  answeredAt = Number.NEGATIVE_INFINITY;
  private sentAt = Number.NEGATIVE_INFINITY;
  private renewedAt = Number.NEGATIVE_INFINITY;
  private readonly unanswered = new Map<number, Beat>();
  /** The server's clock, less the link's monotonic clock. */
  private offsetMs: number;
  private wallMs = Date.now();

  constructor(
    private readonly link: Link,
    private readonly rooms: () => SyncedRoom[],
    startingTime: Instant,
  ) {
    this.offsetMs = startingTime - link.now();
  }

  serverNow(): Instant {
    return Math.round(this.link.now() + this.offsetMs);
  }

  linkOpened(): void {
    this.renewedAt = this.link.now();
    this.send();
  }

  tick(): void {
    const { link } = this;
    // The monotonic clock may stand still while a computer sleeps. The wall clock gives that away.
    const slept = Date.now() - this.wallMs > link.timing.outOfDateMs;
    this.wallMs = Date.now();
    if (slept) {
      this.answeredAt = this.renewedAt = Number.NEGATIVE_INFINITY;
      this.unanswered.clear();
    }
    if (link.state === "open" && (slept || link.now() - this.sentAt >= link.timing.heartbeatMs)) this.send();
  }

  receive({ id, now, heads }: FromServer<"heartbeat">): void {
    const beat = this.unanswered.get(id);
    this.unanswered.delete(id);
    if (!beat || beat.sentAt < this.answeredAt) return;
    const roundTripMs = this.link.now() - beat.sentAt;
    const offsetMs = now - this.link.now();
    // The server reads its clock last of all, so the time is out by the way back only.
    if (roundTripMs < GOOD_ROUND_TRIP_MS || Math.abs(offsetMs - this.offsetMs) > roundTripMs) this.offsetMs = offsetMs;
    this.answeredAt = beat.sentAt;
    if (beat.renews) this.renewedAt = beat.sentAt;
    const open = new Set(this.rooms());
    for (const { synced, position } of beat.rooms) {
      const head = heads[roomName(synced.room)];
      if (head && synced.answered && open.has(synced)) synced.check(head, position, beat.sentAt);
    }
  }

  private send(): void {
    const { link } = this;
    const id = link.nextId();
    this.sentAt = link.now();
    const renews = this.sentAt - this.renewedAt >= link.timing.renewMs;
    const rooms = this.rooms()
      .filter((synced) => synced.answered)
      .map((synced) => ({ synced, position: synced.position }));
    this.unanswered.set(id, { sentAt: this.sentAt, renews, rooms });
    const [oldest = id] = this.unanswered.keys();
    if (this.unanswered.size > MAX_UNANSWERED) this.unanswered.delete(oldest);
    const positions = rooms.map(({ synced, position }) => ({ room: synced.room, position }));
    link.send({ type: "heartbeat", id, rooms: positions, renew: renews });
  }
}
