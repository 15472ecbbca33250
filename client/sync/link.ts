import type { z } from "zod";
import type { Api } from "#shared/wire/api/routes.ts";
import { FrameJoiner, parseFrame, toFrames } from "#shared/wire/frames.ts";
import type { ScreenMessage, ServerMessage } from "#shared/wire/messages.ts";
import type { Timing } from "./timing.ts";

export type Ticket = z.output<Api["POST /sync/ticket"]["answers"]>;

/** As much of a WebSocket as the browser's and the `ws` package's have in common. */
interface TextSocket {
  addEventListener(type: "open" | "close" | "error", listener: () => void): void;
  addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;
  send(text: string): void;
  close(): void;
}

export interface LinkOptions {
  WebSocket: new (url: string) => TextSocket;
  /** Gives undefined if nobody is signed in, and throws if the server cannot be reached. */
  requestTicket(): Promise<Ticket | undefined>;
  /** What a ticket's path is relative to. In a browser, the page's address. */
  baseUrl?: string;
}

interface LinkEvents {
  opened(epoch: string): void;
  received(message: ServerMessage): void;
  closed(): void;
}

interface Attempt {
  socket?: TextSocket;
  /** Since when this attempt has been waiting to hear from the server. */
  waitingSince: number | undefined;
  /** Whether a heartbeat was ever answered on this socket. */
  worked: boolean;
}

/** A tab's one WebSocket: it gets tickets, reconnects, and turns messages into text frames and back. */
export class Link {
  state: "connecting" | "open" | "waiting" | "signed-out" | "closed" = "waiting";
  /** Failed attempts in a row. The closing of a socket that worked is routine, and does not count. */
  failures = 0;
  /** When a frame of a long message last came. An answer may be queued behind it. */
  downloadingAt = Number.NEGATIVE_INFINITY;
  private attempt: Attempt | undefined;
  private retryAt = 0;
  private lastId = 0;

  constructor(
    private readonly options: LinkOptions,
    readonly timing: Timing,
    readonly now: () => number,
    private readonly events: LinkEvents,
  ) {}

  nextId(): number {
    return ++this.lastId;
  }

  /** Dropped unless the socket is open. Whoever needs an answer asks again. */
  send(message: ScreenMessage): void {
    if (this.state !== "open" || !this.attempt) return;
    if (message.type === "heartbeat") this.attempt.waitingSince ??= this.now();
    for (const frame of toFrames(message, String(this.nextId()))) this.attempt.socket?.send(frame);
  }

  tick(): void {
    const waitingSince = this.attempt?.waitingSince;
    if (waitingSince !== undefined && this.now() - waitingSince > this.timing.silenceMs) this.retry();
    else if (this.state === "waiting" && this.now() >= this.retryAt) void this.connect();
  }

  /** Starts again at once, with a new ticket. */
  resume(): void {
    if (this.state === "closed") return;
    this.failures = 0;
    this.end("connecting");
    void this.connect();
  }

  close(): void {
    this.end("closed");
  }

  private async connect(): Promise<void> {
    const attempt: Attempt = { waitingSince: this.now(), worked: false };
    this.attempt = attempt;
    this.state = "connecting";
    try {
      const ticket = await this.options.requestTicket();
      if (attempt !== this.attempt) return;
      if (ticket) this.open(attempt, ticket);
      else this.end("signed-out");
    } catch {
      if (attempt === this.attempt) this.retry();
    }
  }

  private open(attempt: Attempt, { ticket, url, epoch }: Ticket): void {
    const address = new URL(url, this.options.baseUrl ?? globalThis.location?.href);
    address.searchParams.set("ticket", ticket);
    const socket = new this.options.WebSocket(address.href.replace(/^http/, "ws"));
    const joiner = new FrameJoiner();
    attempt.socket = socket;
    socket.addEventListener("open", () => {
      if (attempt !== this.attempt) return;
      attempt.waitingSince = undefined;
      this.state = "open";
      this.events.opened(epoch);
    });
    socket.addEventListener("message", ({ data }) => {
      const frame = attempt === this.attempt && typeof data === "string" && parseFrame(data);
      if (!frame) return;
      attempt.waitingSince = undefined;
      if (frame.of > 1) this.downloadingAt = this.now();
      const message = joiner.add(frame) as ServerMessage | undefined;
      if (message) this.receive(attempt, message);
    });
    for (const ending of ["close", "error"] as const)
      socket.addEventListener(ending, () => attempt === this.attempt && this.retry());
  }

  private receive(attempt: Attempt, message: ServerMessage): void {
    if (message.type === "heartbeat") {
      attempt.worked = true;
      this.failures = 0;
    }
    if (message.type === "expired") this.retry();
    else this.events.received(message);
  }

  private retry(): void {
    if (!this.attempt?.worked) this.failures++;
    // At random, so that a server which comes back is not met by every screen at once.
    const waitMs = Math.min(this.timing.reconnectMs, (2 ** this.failures - 1) * this.timing.tickMs);
    this.retryAt = this.now() + waitMs * (0.5 + Math.random() / 2);
    this.end("waiting");
    this.tick();
  }

  private end(state: Link["state"]): void {
    const socket = this.attempt?.socket;
    this.attempt = undefined;
    this.state = state;
    socket?.close();
    this.events.closed();
  }
}
