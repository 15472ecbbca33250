import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";
import { messageAwareness, messageSync, WebsocketProvider } from "y-websocket";
import type * as Y from "yjs";

/** What a provider tries to send. */
interface ProviderOutput {
  /** The provider's sync step 1. */
  wantsSync(): void;
  /** The provider's sync step 2: all that the document has and the server's state vector lacks. */
  difference?(update: Uint8Array): void;
  update?(update: Uint8Array): void;
  /** Awareness changed. The provider's update includes other people's states, so it is not passed on. */
  awareness?(): void;
}

/** The socket class that y-websocket is given. It is one room's share of the tab's link, and never drops. */
class RoomSocket {
  readonly OPEN = 1;
  readyState = this.OPEN;
  binaryType = "arraybuffer";
  onopen: (() => void) | null = null;
  onmessage: ((event: { data: Uint8Array }) => void) | null = null;

  constructor(private readonly output: ProviderOutput) {}

  send(message: Uint8Array): void {
    const decoder = decoding.createDecoder(message);
    if (decoding.readVarUint(decoder) === messageAwareness) {
      this.output.awareness?.();
      return;
    }
    const step = decoding.readVarUint(decoder);
    if (step === messageYjsSyncStep1) this.output.wantsSync();
    else if (step === messageYjsSyncStep2) this.output.difference?.(decoding.readVarUint8Array(decoder));
    else this.output.update?.(decoding.readVarUint8Array(decoder));
  }

  close(): void {
    this.readyState = 3;
  }
}

/** The stock y-websocket provider for one document, on a `RoomSocket`. */
export class RoomProvider {
  private readonly provider: WebsocketProvider;
  private readonly socket: RoomSocket;

  constructor(name: string, doc: Y.Doc, output: ProviderOutput) {
    const socket = new RoomSocket(output);
    // biome-ignore lint/complexity/useArrowFunction: the provider calls it with `new`.
    const WebSocketPolyfill = function () {
      return socket;
    } as unknown as typeof WebSocket;
    this.socket = socket;
    // Its channel between tabs would bypass the server, and ignores who is signed in.
    this.provider = new WebsocketProvider("plotline:", name, doc, { WebSocketPolyfill, disableBc: true });
    // In Node each provider hooks the process's exit, and a desk's dozens are reported as a leak.
    globalThis.process?.off?.("exit", this.provider._exitHandler);
  }

  get awareness() {
    return this.provider.awareness;
  }

  open(): void {
    this.socket.onopen?.();
    this.stopWatchdog();
  }

  /** The server's sync step 2, and its own step 1 if it gave one. */
  synced(update: Uint8Array, vector: Uint8Array | undefined): void {
    this.deliver([messageSync, messageYjsSyncStep2], update);
    if (vector) this.deliver([messageSync, messageYjsSyncStep1], vector);
  }

  update(update: Uint8Array): void {
    this.deliver([messageSync, messageYjsUpdate], update);
  }

  presence(client: number, clock: number, state: string | null): void {
    const update = encoding.encode((encoder) => {
      for (const field of [1, client, clock]) encoding.writeVarUint(encoder, field);
      encoding.writeVarString(encoder, state ?? "null");
    });
    this.deliver([messageAwareness], update);
  }

  destroy(): void {
    this.provider.destroy();
  }

  private deliver(types: number[], payload: Uint8Array): void {
    const data = encoding.encode((encoder) => {
      for (const type of types) encoding.writeVarUint(encoder, type);
      encoding.writeVarUint8Array(encoder, payload);
    });
    this.socket.onmessage?.({ data });
    this.stopWatchdog();
  }

  /** The provider would reconnect after 30 s without a message: in a quiet room, or half way through a long sync. */
  private stopWatchdog(): void {
    this.provider.wsLastMessageReceived = Number.POSITIVE_INFINITY;
  }
}
