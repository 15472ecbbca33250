import { removeAwarenessStates } from "y-protocols/awareness";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { FromScreen, FromServer } from "#shared/wire/messages.ts";
import type { Room } from "#shared/wire/rooms.ts";
import type { Link } from "./link.ts";
import type { RoomProvider } from "./room-provider.ts";

interface Peer {
  connection: string;
  user: string;
  until: number;
}

/**
 * One room's awareness on the wire. y-websocket would resend it every 15 s and echo everyone else's, and each
 * message is paid for. This sends only the screen's own state: when it changes, to a newcomer, and once a minute.
 */
export class PeerPresence {
  private readonly peers = new Map<number, Peer>();
  private greeted = false;
  private sent: { state: string | null; at: number } = { state: null, at: Number.NEGATIVE_INFINITY };

  constructor(
    private readonly room: Room,
    private readonly link: Link,
    private readonly provider: RoomProvider,
  ) {}

  /** Call once the server has this connection listening, or the answers would go nowhere. */
  greet(): void {
    if (this.greeted) return;
    this.greeted = true;
    this.announce(this.ownState(), true);
  }

  sendIfDue(): void {
    const { timing } = this.link;
    const sinceMs = this.link.now() - this.sent.at;
    if (!this.greeted || sinceMs < timing.presenceGapMs) return;
    const state = this.ownState();
    if (state !== this.sent.state || (state !== null && sinceMs >= timing.renewMs)) this.announce(state);
  }

  tick(): void {
    this.sendIfDue();
    const { awareness } = this.provider;
    for (const [client, { until }] of this.peers) {
      if (until > this.link.now()) continue;
      this.peers.delete(client);
      removeAwarenessStates(awareness, [client], this);
      awareness.meta.delete(client);
    }
  }

  receive({ client, clock, state, greeting, connection, user }: FromServer<"presence">): void {
    const { awareness } = this.provider;
    const own = this.ownState();
    if (greeting && own !== null) this.send({ state: own, to: connection });
    const someoneElses = client === awareness.clientID || (this.peers.get(client)?.user ?? user) !== user;
    if (someoneElses) return;
    this.peers.set(client, { connection, user, until: this.link.now() + this.link.timing.presenceLastsMs });
    this.provider.presence(client, clock, state);
    // Awareness would time them out after 30 s. `until` does that instead.
    const meta = awareness.meta.get(client);
    if (meta) meta.lastUpdated = Number.POSITIVE_INFINITY;
  }

  /** Another screen's socket closed. */
  left(connection: string): void {
    for (const peer of this.peers.values()) if (peer.connection === connection) this.expireSoon(peer);
  }

  linkClosed(): void {
    this.greeted = false;
    for (const peer of this.peers.values()) this.expireSoon(peer);
  }

  leave(): void {
    if (this.sent.state !== null) this.announce(null);
    this.greeted = false;
  }

  private expireSoon(peer: Peer): void {
    peer.until = Math.min(peer.until, this.link.now() + this.link.timing.leavingMs);
  }

  /** A screen that has set nothing is not shown. Nor is one whose state is past the limit. */
  private ownState(): string | null {
    const text = JSON.stringify(this.provider.awareness.getLocalState() ?? {});
    return text === "{}" || text.length > WIRE_LIMITS.presenceCharacters ? null : text;
  }

  private announce(state: string | null, greeting = false): void {
    this.sent = { state, at: this.link.now() };
    this.send({ state, greeting });
  }

  private send(fields: Pick<FromScreen<"presence">, "state" | "greeting" | "to">): void {
    const { clientID: client, meta } = this.provider.awareness;
    this.link.send({ type: "presence", room: this.room, client, clock: meta.get(client)?.clock ?? 0, ...fields });
  }
}
