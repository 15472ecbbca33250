import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { isIPv4, isIPv6 } from "node:net";
import type { Log, Platform } from "#functions/platform/platform.ts";
import { GATEWAY_LIMITS, SYNC_PATH } from "#shared/base/limits/gateway.ts";
import type { HttpEvent, HttpResult, SocketEvent } from "./events.ts";
import { GatewayRequest } from "./gateway-request.ts";
import { errorCodeOf, HostError } from "./host-error.ts";
import { httpApi } from "./http-api.ts";
import { Invocations } from "./invocations.ts";
import { PageServer } from "./page-server.ts";
import { sendProblem } from "./send-problem.ts";
import { refuseUpgrade, SocketApi } from "./socket-api.ts";

export interface GatewayOptions {
  port: number;
  host?: string;
  /** The https:// address that people use. */
  publicUrl?: URL;
  /** With these the gateway speaks TLS itself. Without, a proxy at `publicUrl` does. */
  tls?: { cert: Buffer; key: Buffer };
  pageDir?: string;
  log: Log;
  limits?: typeof GATEWAY_LIMITS;
  api(event: HttpEvent): Promise<HttpResult>;
  sync(event: SocketEvent): Promise<{ statusCode?: number }>;
  /** Answers under /files/, which no function does: its bodies are past Lambda's limit. */
  files?(request: IncomingMessage, url: URL, response: ServerResponse): Promise<void>;
}

export interface Gateway {
  url: string;
  post: Platform["post"];
  /** Lets the functions that are running finish. */
  close(): Promise<void>;
}

/** Whether a name or address can only mean this machine. */
export const isLoopback = (host: string): boolean =>
  ["localhost", "::1", "[::1]"].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith("127."));

async function listen(server: Server, port: number, host: string) {
  try {
    await once(server.listen(port, host), "listening");
  } catch (cause) {
    const advice: Record<string, string> = {
      EADDRINUSE: `Port ${port} is already in use on ${host}. Stop what is using it, or choose another with --port.`,
      EACCES: `This user may not listen on port ${port}. Choose one above 1023 with --port.`,
      ERR_SOCKET_BAD_PORT: `${port} is not a port. Choose a whole number from 0 to 65535.`,
    };
    const code = errorCodeOf(cause);
    const otherwise = `Plotline cannot listen on ${host} (${code}). Give --host an address of this machine.`;
    throw new HostError((code && advice[code]) || otherwise, { cause });
  }
  const bound = server.address();
  if (!bound || typeof bound === "string") throw new TypeError("The gateway is not listening on a port.");
  return bound;
}

/** The request's URL as the caller sees it. Undefined if it is malformed. */
function addressOf(
  { url = "", headers: { host = "" } }: IncomingMessage,
  { publicUrl, tls }: GatewayOptions,
): URL | undefined {
  const isPublic = publicUrl && (tls || host === publicUrl.host);
  const address = `${isPublic ? publicUrl.protocol : "http:"}//${host}${url}`;
  return /^[\w.:[\]-]+$/.test(host) && url.startsWith("/") && URL.canParse(address) ? new URL(address) : undefined;
}

/** A browser always says which page opened a socket. Programs say nothing, and carry no one else's sign-in. */
const fromOwnPage = ({ headers: { origin } }: IncomingMessage, url: URL) =>
  origin === undefined || (URL.canParse(origin) && new URL(origin).host === url.host);

/** One port that does for the functions what CloudFront and API Gateway do on AWS, within the same limits. */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { host = "127.0.0.1", limits = GATEWAY_LIMITS, publicUrl, tls, log } = options;
  const invocations = new Invocations(limits.answerWithinMs, log);
  const api = httpApi(options.api, invocations, limits.bodyBytes, log);
  const sockets = new SocketApi(options.sync, invocations, limits);
  const page = new PageServer(options.pageDir);
  // Longer than browsers and proxies keep an idle connection, so that it is never closed under a request.
  const settings = { IncomingMessage: GatewayRequest, keepAliveTimeout: 310_000, requestTimeout: 120_000 };
  const server = tls ? createSecureServer({ ...settings, ...tls }) : createServer(settings);
  const bound = await listen(server, options.port, host);

  // A hostile site can point its own name at 127.0.0.1, and would then count as the page's origin.
  const isForeign = (url: URL) =>
    !tls &&
    isLoopback(bound.address) &&
    !isLoopback(url.hostname) &&
    url.hostname !== host &&
    url.host !== publicUrl?.host;
  let closed: Promise<void> | undefined;

  async function answer(request: IncomingMessage, response: ServerResponse) {
    const url = addressOf(request, options);
    if (!url) return sendProblem(response, 400, "bad-address", "The request's address is malformed.");
    if (isForeign(url)) return sendProblem(response, 403, "foreign-host", "This Plotline answers only as localhost.");
    if (url.protocol === "https:") response.setHeader("strict-transport-security", "max-age=31536000");
    if (closed) return sendProblem(response, 503, "stopping", "Plotline is stopping. Nothing was changed.");
    if (url.pathname === SYNC_PATH) return sendProblem(response, 426, "socket-only", "This address takes a WebSocket.");
    if (options.files && url.pathname.startsWith("/files/")) return options.files(request, url, response);
    return url.pathname.startsWith("/api/") ? api(request, url, response) : page.answer(request, url, response);
  }

  server.on("request", (request, response) =>
    answer(request, response).catch((error) => {
      if (request.complete) log("error", "The gateway could not answer", { error });
      response.destroy();
    }),
  );
  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    const url = addressOf(request, options);
    if (url?.pathname !== SYNC_PATH) return refuseUpgrade(stream, 404);
    if (isForeign(url) || !fromOwnPage(request, url)) return refuseUpgrade(stream, 403);
    if (closed) return refuseUpgrade(stream, 503);
    void sockets.connect(request, url, stream, head);
  });

  async function close() {
    const stopped = once(server.close(), "close");
    await sockets.close();
    await invocations.finished();
    await new Promise(setImmediate);
    server.closeAllConnections();
    await stopped;
    await invocations.finished();
  }

  const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  const url = tls ? `https://${publicUrl?.hostname}:${bound.port}` : `http://${name}:${bound.port}`;
  return { url, post: sockets.post, close: () => (closed ??= close()) };
}
