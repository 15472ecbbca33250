import { IncomingMessage } from "node:http";

/**
 * Some programs, such as Java's HTTP client, offer on every request to upgrade to HTTP/2. Node would hand those to the
 * WebSocket server. This declines the offer, so that they are answered as they are.
 */
export class GatewayRequest extends IncomingMessage {
  declare private offered: boolean;

  get upgrade(): boolean {
    return this.offered && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(offered: boolean) {
    this.offered = offered;
  }
}
