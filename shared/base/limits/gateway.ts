import { HOUR_MS, MINUTE_MS, SECOND_MS } from "../units.ts";

/** What API Gateway and Lambda allow. The local gateway allows no more, so what works on one works on the other. */
export const GATEWAY_LIMITS = {
  /** One WebSocket frame. A browser cannot choose its framing, so this bounds each message that it sends. */
  frameBytes: 32 * 1024,
  /** One message posted to a connection. */
  postBytes: 128 * 1024,
  idleMs: 10 * MINUTE_MS,
  connectionLastsMs: 2 * HOUR_MS,
  /** A request's or an answer's body as Lambda carries it: binary grows by a third. */
  bodyBytes: 6 * 1024 * 1024,
  answerWithinMs: 30 * SECOND_MS,
};

/** Where the WebSocket is, on the page's own origin. A WebSocket API takes no path but its stage's name. */
export const SYNC_PATH = "/sync";
