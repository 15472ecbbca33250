import * as Y from "yjs";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import { tooLargeForPencil } from "#shared/wire/pencil-size.ts";
import type { Room } from "#shared/wire/rooms.ts";
import type { Link } from "./link.ts";
import { backoffMs } from "./timing.ts";

/** The time to merge updates grows with the square of their number. */
const MAX_MERGED = 200;
/** The timeout for an update grows by one backoff period for each this many bytes. */
const BYTES_IN_A_WAIT = 200_000;
const EMPTY_UPDATE_BYTES = 2;

interface QueuedUpdate {
  update: Uint8Array;
  /** How many of the edits made so far are saved once this update is. */
  upTo: number;
  /** From a sync: all that the server lacked. */
  whole?: boolean;
}

interface OutboxEvents {
  counted(unsaved: number): void;
  tooLarge(detail: string): void;
}

/**
 * One document's pencil on its way to the store. The gateway keeps no order, so one update is in flight at a time and
 * those behind it are merged.
 */
export class Outbox {
  inFlight: (QueuedUpdate & { id: number; sentAt: number; tries: number }) | undefined;
  /** Undefined until a sync has shown what the server lacks. The document itself holds the edits meanwhile. */
  private queue: QueuedUpdate[] | undefined;
  private made = 0;
  private saved = 0;

  constructor(
    private readonly room: Room,
    private readonly link: Link,
    private readonly events: OutboxEvents,
  ) {}

  count(edits: number): void {
    this.made += edits;
    this.events.counted(this.made - this.saved);
  }

  add(update: Uint8Array): void {
    // Not at once, so that edits made together travel together.
    if (this.queue?.push({ update, upTo: this.made }) === 1) queueMicrotask(() => this.tick());
  }

  /** Takes all that the server lacks in place of whatever was waiting. */
  restartWith(update: Uint8Array): void {
    this.inFlight = undefined;
    this.queue = [];
    if (update.length <= EMPTY_UPDATE_BYTES) {
      this.markSaved(this.made);
      return;
    }
    this.queue.push({ update, upTo: this.made, whole: true });
    queueMicrotask(() => this.tick());
  }

  pause(): void {
    this.inFlight = undefined;
    this.queue = undefined;
  }

  acknowledge(id: number): void {
    if (this.inFlight?.id !== id) return;
    const { upTo } = this.inFlight;
    this.inFlight = undefined;
    this.tick();
    this.markSaved(upTo);
  }

  tick(): void {
    const { link, room } = this;
    this.inFlight ??= this.nextBatch();
    if (!this.inFlight) return;
    const { id, update, sentAt, tries } = this.inFlight;
    const tooLarge = tooLargeForPencil(update);
    if (tooLarge) {
      this.events.tooLarge(tooLarge);
      return;
    }
    const waitMs = backoffMs(link.timing, tries) * (1 + update.length / BYTES_IN_A_WAIT);
    if (tries > 0 && link.now() - sentAt < waitMs) return;
    this.inFlight.sentAt = link.now();
    this.inFlight.tries++;
    link.send({ type: "update", room, id, update });
  }

  private nextBatch(): Outbox["inFlight"] {
    const { queue = [] } = this;
    let bytes = 0;
    const fitting = queue.slice(0, MAX_MERGED).filter(({ update }, index) => {
      bytes += update.length;
      return index === 0 || bytes < WIRE_LIMITS.pencilUpdateBytes / 2;
    });
    const last = queue.splice(0, fitting.length).at(-1);
    if (!last) return undefined;
    const update = Y.mergeUpdates(fitting.map((queued) => queued.update));
    return { update, upTo: last.upTo, whole: fitting[0]?.whole, id: this.link.nextId(), sentAt: 0, tries: 0 };
  }

  private markSaved(upTo: number): void {
    this.saved = upTo;
    this.count(0);
  }
}
