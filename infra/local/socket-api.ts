import { randomBytes } from "node:crypto";
import { type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocket, WebSocketServer } from "ws";
import type { Platform } from "#functions/platform/platform.ts";
import type { GATEWAY_LIMITS } from "#shared/base/limits/gateway.ts";
import { connectEvent, type GatewayConnection, type SocketEvent, socketEvent } from "./events.ts";
import type { Invocations } from "./invocations.ts";

/** A screen that has this much still to read is sent no more until it catches up. */
const UNREAD_BYTES = 16 * 1024 * 1024;
/** A connection is not read while this many of its messages are being handled, so that it cannot crowd out others. */
const MESSAGES_AT_ONCE = 64;
const CLOSE_TIMEOUT_MS = 500;
const GOING_AWAY = 1001;
const UNSUPPORTED_DATA = 1003;

export function refuseUpgrade(stream: Duplex, status: number): void {
  const answer = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`;
  stream.end(answer, () => stream.destroy());
}

/** Stands in for API Gateway's WebSocket API. */
export class SocketApi {
  private readonly server: WebSocketServer;
  private readonly open = new Map<string, { socket: WebSocket; idle: NodeJS.Timeout }>();

  constructor(
    private readonly handler: (event: SocketEvent) => Promise<{ statusCode?: number }>,
    private readonly invocations: Invocations,
    private readonly limits: typeof GATEWAY_LIMITS,
  ) {
    this.server = new WebSocketServer({ noServer: true, maxPayload: limits.frameBytes });
  }

  /** The handshake waits for `$connect`, so nothing can be posted to a connection from there. */
  async connect(request: IncomingMessage, url: URL, stream: Duplex, head: Buffer): Promise<void> {
    const connectionId = randomBytes(11).toString("base64url").concat("=");
    const connection = { connectionId, connectedAt: Date.now(), domainName: url.host };
    const outcome = await this.invoke(connectEvent(connection, request, url));
    const status = "result" in outcome ? (outcome.result.statusCode ?? 200) : 502;
    if (status >= 300) return refuseUpgrade(stream, status);
    this.server.handleUpgrade(request, stream, head, (socket) => this.register(socket, connection));
  }

  readonly post: Platform["post"] = async (connectionId, text) => {
    if (Buffer.byteLength(text) > this.limits.postBytes)
      throw new RangeError(`A message to a connection may be at most ${this.limits.postBytes} bytes.`);
    const connection = this.open.get(connectionId);
    if (connection?.socket.readyState !== WebSocket.OPEN) return "gone";
    if (connection.socket.bufferedAmount > UNREAD_BYTES) return "busy";
    connection.idle.refresh();
    connection.socket.send(text);
    return "sent";
  };

  async close(): Promise<void> {
    const { clients } = this.server;
    const closed = new Promise((resolve) => this.server.close(resolve));
    for (const socket of clients) socket.close(GOING_AWAY, "Going away");
    const deadline = setTimeout(() => {
      for (const socket of clients) socket.terminate();
    }, CLOSE_TIMEOUT_MS);
    await closed;
    clearTimeout(deadline);
  }

  private invoke(event: SocketEvent) {
    return this.invocations.run(event.requestContext.routeKey, () => this.handler(event));
  }

  private register(socket: WebSocket, connection: GatewayConnection): void {
    const { connectionId } = connection;
    const goAway = () => socket.close(GOING_AWAY, "Going away");
    const idle = setTimeout(goAway, this.limits.idleMs);
    const lifetime = setTimeout(goAway, this.limits.connectionLastsMs);
    this.open.set(connectionId, { socket, idle });

    let handling = 0;
    socket.on("message", async (data, isBinary) => {
      if (socket.readyState !== WebSocket.OPEN) return;
      if (isBinary) return socket.close(UNSUPPORTED_DATA, "Binary is not supported");
      idle.refresh();
      if (++handling >= MESSAGES_AT_ONCE) socket.pause();
      const event = socketEvent(connection, "MESSAGE", data.toString());
      const outcome = await this.invoke(event);
      if (--handling < MESSAGES_AT_ONCE && socket.isPaused) socket.resume();
      if ("result" in outcome) return;
      const message = outcome.failure === "timeout" ? "Endpoint request timed out" : "Internal server error";
      socket.send(JSON.stringify({ message, connectionId, requestId: event.requestContext.requestId }));
    });
    // ws has already closed the socket with the right code, such as 1009 for a message past the limit.
    socket.on("error", () => undefined);
    socket.on("close", () => {
      clearTimeout(idle);
      clearTimeout(lifetime);
      this.open.delete(connectionId);
      void this.invoke(socketEvent(connection, "DISCONNECT"));
    });
  }
}
