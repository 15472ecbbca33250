import { forbidden, invalid, Refusal } from "#shared/base/refusal.ts";
import { may } from "#shared/ledger/roles.ts";
import { joinParts, parseFrame } from "#shared/wire/frames.ts";
import { type FromScreen, type RoomHead, type ScreenMessage, screenMessageSchema } from "#shared/wire/messages.ts";
import { roomName } from "#shared/wire/rooms.ts";
import { addListener, type Caller, EVERYONE, sessionIdOfConnection } from "../broadcast/listeners.ts";
import { reply } from "../broadcast/posting.ts";
import type { Services } from "../services.ts";
import { answerSnapshot } from "./answer-snapshot.ts";
import { answerSync } from "./answer-sync.ts";
import { collectParts, dropParts } from "./collect-parts.ts";
import { announceLeaving, relayPresence } from "./presence.ts";
import { RoomHeads } from "./room-heads.ts";
import { storePencil } from "./store-pencil.ts";
import { redeemTicket } from "./tickets.ts";

/** What is used of API Gateway's WebSocket event. */
export interface SyncEvent {
  requestContext: { routeKey: string; connectionId: string };
  queryStringParameters?: Record<string, string | undefined> | null;
  body?: string | null;
}

const MAX_CACHED_CONNECTIONS = 10_000;

export function createSyncHandler(services: Services): (event: SyncEvent) => Promise<{ statusCode: number }> {
  const routes = new SyncRoutes(services);
  return async ({ requestContext: { routeKey, connectionId }, queryStringParameters, body }) => {
    if (routeKey === "$connect")
      return { statusCode: (await routes.connect(connectionId, queryStringParameters?.ticket ?? "")) ? 200 : 401 };
    await (routeKey === "$disconnect" ? routes.disconnect(connectionId) : routes.receive(connectionId, body ?? ""));
    return { statusCode: 200 };
  };
}

class SyncRoutes {
  private readonly heads: RoomHeads;
  /** The session that opened each connection. That never changes; whether it is still valid is checked every time. */
  private readonly sessionIds = new Map<string, string>();

  constructor(private readonly services: Services) {
    this.heads = new RoomHeads(services);
  }

  async connect(connection: string, ticket: string): Promise<boolean> {
    const session = await redeemTicket(this.services, ticket);
    if (session) await addListener(this.services.platform, EVERYONE, { connection, session });
    return session !== undefined;
  }

  async disconnect(connection: string): Promise<void> {
    this.sessionIds.delete(connection);
    await Promise.all([announceLeaving(this.services, connection), dropParts(this.services.platform, connection)]);
  }

  /** A failure other than a refusal gets no final answer, so the screen sends its message again. */
  async receive(connection: string, text: string): Promise<void> {
    const { platform } = this.services;
    let message: ScreenMessage | undefined;
    try {
      const caller = await this.identify(connection);
      if (!caller) {
        await announceLeaving(this.services, connection);
        return await reply(platform, connection, { type: "expired" });
      }
      message = await this.read(connection, text);
      if (message) await this.answer(caller, message);
    } catch (error) {
      const { room, id } = message?.type === "sync" || message?.type === "update" ? message : {};
      if (error instanceof Refusal && error.status !== 503)
        return reply(platform, connection, { type: "refused", room, id, code: error.code, detail: error.message });
      platform.log("error", "A screen's message failed", { type: message?.type, room, error });
      const detail = "This sheet could not be read. Trying again.";
      if (room && message?.type === "sync") await reply(platform, connection, { type: "failed", room, detail });
    }
  }

  private async identify(connection: string): Promise<Caller | undefined> {
    const id = this.sessionIds.get(connection) ?? (await sessionIdOfConnection(this.services.platform, connection));
    if (!id) return undefined;
    if (this.sessionIds.size >= MAX_CACHED_CONNECTIONS) this.sessionIds.clear();
    this.sessionIds.set(connection, id);
    const session = await this.services.sessions.check(id);
    return session && may(session.who, "watch") ? { connection, session } : undefined;
  }

  /** Undefined while the message has frames still to come. */
  private async read(connection: string, text: string): Promise<ScreenMessage | undefined> {
    const frame = parseFrame(text);
    if (!frame) throw invalid("malformed-frame", "That is not a frame of Plotline's sync protocol.");
    const parts = await collectParts(this.services.platform, connection, frame);
    if (!parts) return undefined;
    const { data, error } = screenMessageSchema.safeParse(joinParts(parts));
    if (data) return data;
    const [issue] = error.issues;
    throw invalid("malformed-message", `That message is malformed at "${issue?.path.join(".")}": ${issue?.message}.`);
  }

  private async answer(caller: Caller, message: ScreenMessage): Promise<void> {
    switch (message.type) {
      case "sync":
        return reply(this.services.platform, caller.connection, await answerSync(this.services, caller, message));
      case "glimpse":
        return reply(this.services.platform, caller.connection, await answerSnapshot(this.services, message));
      case "update":
        return this.update(caller, message);
      case "heartbeat":
        return this.heartbeat(caller, message);
      case "presence":
        return relayPresence(this.services, caller, message);
    }
  }

  private async update(caller: Caller, { room, id, update }: FromScreen<"update">): Promise<void> {
    const { services } = this;
    if (room.kind === "ink") throw forbidden("ink-is-read-only", "Ink is written only by commands.");
    const acknowledge = (position?: number) =>
      reply(services.platform, caller.connection, { type: "saved", room, id, position });
    if (may(caller.session.who, "pencil"))
      return storePencil(services, room.diagram, room.day, update, { ...caller, acknowledge });
    // In syncing, Yjs has even a watcher repeat the deletions that it knows of.
    if (await (await services.pencilSheet(room.diagram, room.day)).has(update)) return acknowledge();
    throw forbidden("not-allowed", "Only a Train Controller or a planner may pencil on a sheet.");
  }

  private async heartbeat(caller: Caller, { id, rooms, renew }: FromScreen<"heartbeat">): Promise<void> {
    const { platform } = this.services;
    const heads: Record<string, RoomHead> = {};
    const channels = new Set([EVERYONE]);
    const reads = rooms.map(async ({ room, position }) => {
      try {
        heads[roomName(room)] = await this.heads.of(room, position);
        channels.add(room.diagram);
      } catch (error) {
        if (!(error instanceof Refusal)) platform.log("error", "Reading a room's head failed", { room, error });
      }
    });
    const [notices, { epoch }] = await Promise.all([this.heads.notices(), this.services.installation(), ...reads]);
    if (renew) await Promise.all([...channels].map((channel) => addListener(platform, channel, caller)));
    await reply(platform, caller.connection, { type: "heartbeat", id, now: platform.clock(), epoch, heads, notices });
  }
}
