import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { TLSSocket } from "node:tls";
import type { APIGatewayProxyWebsocketEventV2 } from "aws-lambda";
import type { LambdaEvent } from "hono/aws-lambda";

export type HttpEvent = Extract<LambdaEvent, { rawPath: string }>;

export interface HttpResult {
  statusCode: number;
  headers?: Record<string, string | string[]>;
  cookies?: string[];
  body: string;
  isBase64Encoded: boolean;
}

/** Only `$connect` has headers and a query. */
export type SocketEvent = APIGatewayProxyWebsocketEventV2 & {
  headers?: Record<string, string>;
  queryStringParameters?: Record<string, string>;
};

export interface GatewayConnection {
  connectionId: string;
  connectedAt: number;
  domainName: string;
}

const ROUTES = { CONNECT: "$connect", MESSAGE: "$default", DISCONNECT: "$disconnect" } as const;

/** HTTPS that arrives unencrypted has come through the trusted proxy, which adds its caller's address last. */
function clientIpOf({ headers, socket }: IncomingMessage, { protocol }: URL): string {
  const proxied = protocol === "https:" && !(socket instanceof TLSSocket);
  const added = String(headers["x-forwarded-for"]).split(",").at(-1)?.trim() ?? "";
  return proxied && isIP(added) ? added : (socket.remoteAddress ?? "");
}

/** What a caller says about where it is, or how it came, is replaced with what the gateway saw. */
function headersOf(request: IncomingMessage, url: URL): Record<string, string> {
  const sent = Object.entries(request.headers).filter(([name]) => !/^(x-forwarded|cloudfront)-/.test(name));
  return {
    ...Object.fromEntries(sent.map(([name, value]) => [name, String(value)])),
    "x-forwarded-for": clientIpOf(request, url),
    "x-forwarded-proto": url.protocol.slice(0, -1),
  };
}

const queryOf = ({ search, searchParams }: URL) =>
  search
    ? Object.fromEntries([...searchParams.keys()].map((name) => [name, searchParams.getAll(name).join()]))
    : undefined;

/** An HTTP API event, payload format 2.0. */
export function httpEvent(request: IncomingMessage, url: URL, body: Buffer): HttpEvent {
  const { cookie, ...headers } = headersOf(request, url);
  const isBase64Encoded = !isUtf8(body);
  const routeKey = "ANY /api/{proxy+}";
  return {
    version: "2.0",
    routeKey,
    rawPath: url.pathname,
    rawQueryString: url.search.slice(1),
    queryStringParameters: queryOf(url),
    cookies: cookie?.split(/;\s*/),
    headers,
    body: body.length > 0 ? body.toString(isBase64Encoded ? "base64" : "utf8") : null,
    isBase64Encoded,
    requestContext: {
      accountId: "local",
      apiId: "local",
      authentication: null,
      authorizer: {},
      domainName: url.host,
      domainPrefix: url.hostname,
      http: {
        method: request.method ?? "GET",
        path: url.pathname,
        protocol: `HTTP/${request.httpVersion}`,
        sourceIp: request.socket.remoteAddress ?? "",
        userAgent: headers["user-agent"] ?? "",
      },
      requestId: randomUUID(),
      routeKey,
      stage: "$default",
      time: new Date().toISOString(),
      timeEpoch: Date.now(),
    },
  };
}

export function socketEvent(connection: GatewayConnection, eventType: keyof typeof ROUTES, body?: string): SocketEvent {
  const requestId = randomUUID();
  return {
    body,
    isBase64Encoded: false,
    requestContext: {
      ...connection,
      apiId: "local",
      eventType,
      extendedRequestId: requestId,
      messageDirection: "IN",
      messageId: requestId,
      requestId,
      requestTime: new Date().toISOString(),
      requestTimeEpoch: Date.now(),
      routeKey: ROUTES[eventType],
      stage: "sync",
    },
  };
}

export const connectEvent = (connection: GatewayConnection, request: IncomingMessage, url: URL): SocketEvent => ({
  ...socketEvent(connection, "CONNECT"),
  headers: headersOf(request, url),
  queryStringParameters: queryOf(url),
});
