import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import WebSocket from "ws";
import { Connection } from "#client/sync/connection.ts";
import { FrameJoiner, parseFrame, toFrames } from "#shared/wire/frames.ts";

/** Polls often. It is how a test waits for what is on its way. */
export const soon = (look) => expect.poll(look, { interval: 5, timeout: 90_000 });

async function requestTicket(url, token) {
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(`${url}/api/sync/ticket`, { method: "POST", headers });
  if (response.status === 401) return undefined;
  if (!response.ok) throw new Error(`No ticket: ${response.status}`);
  return response.json();
}

/** Notes each whole message that passes, and lets `screen[carrier]` decide when each frame does, if ever. */
function tap(screen, carrier, log) {
  const joiner = new FrameJoiner();
  return (text, pass) =>
    screen[carrier](() => {
      const message = joiner.add(parseFrame(text));
      pass();
      if (message) log.push(message);
    }, parseFrame(text));
}

/**
 * The real client on a real socket, with the product's own timings, closed when the test ends. Its clock stands still
 * until `pass` moves it, so nothing times out on a slow machine and no test waits for a heartbeat.
 */
export function openScreen({ url, token }, options = {}) {
  let nowMs = 0;
  const screen = {
    url,
    token,
    reachable: true,
    sockets: [],
    sent: [],
    received: [],
    statuses: [],
    upward: (pass, _frame) => pass(),
    downward: (pass, _frame) => pass(),
    pass(ms) {
      nowMs += ms;
    },
    /** Resolves once a heartbeat sent after this call is answered. */
    async heartbeat() {
      const sent = screen.sent.length;
      screen.pass(4000);
      const asked = () => screen.sent.slice(sent).find(({ type }) => type === "heartbeat");
      await soon(() => screen.received.some(({ type, id }) => type === "heartbeat" && id === asked()?.id)).toBe(true);
    },
    dropSocket: () => screen.sockets.at(-1).terminate(),
    async goOffline() {
      screen.reachable = false;
      screen.dropSocket();
      await screen.becomes("offline");
    },
    comeBack() {
      screen.reachable = true;
      screen.connection.resume();
    },
    becomes: (status) => soon(() => screen.connection.status.value).toBe(status),
    saved: () => soon(() => screen.connection.unsaved.value).toBe(0),
    ink: (diagram, day) => loaded(screen.connection.openInk(diagram, day)),
    pencil: (diagram, day) => loaded(screen.connection.openPencil(diagram, day)),
  };

  class TappedSocket {
    constructor(address) {
      this.socket = new WebSocket(address);
      this.up = tap(screen, "upward", screen.sent);
      screen.sockets.push(this.socket);
    }
    addEventListener(type, listener) {
      const down = tap(screen, "downward", screen.received);
      const carry = (event) => down(event.data, () => listener(event));
      this.socket.addEventListener(type, type === "message" ? carry : listener);
    }
    send(text) {
      this.up(text, () => this.socket.send(text));
    }
    close() {
      this.socket.close();
    }
  }

  screen.connection = new Connection({
    WebSocket: TappedSocket,
    async requestTicket() {
      if (!screen.reachable) throw new Error("The network is down.");
      const ticket = await requestTicket(screen.url, screen.token);
      return ticket && { ...ticket, url: new URL(ticket.url, screen.url).href };
    },
    now: () => nowMs,
    ...options,
    timing: { tickMs: 5, presenceGapMs: 0, ...options.timing },
  });
  screen.connection.status.subscribe((status) => screen.statuses.push(status));
  onTestFinished(() => screen.connection.close());
  return screen;
}

async function loaded(room) {
  await soon(() => room.loaded.value).toBe(true);
  return room;
}

/** A bare socket, to send what the real client never would. */
export async function openBareSocket({ url, token }) {
  const { ticket } = await requestTicket(url, token);
  const address = `${url.replace("http", "ws")}/sync?ticket=${ticket}`;
  const socket = new WebSocket(address);
  const joiner = new FrameJoiner();
  const received = [];
  socket.on("message", (text) => received.push(...[joiner.add(parseFrame(String(text))) ?? []].flat()));
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  let sent = 0;
  return {
    address,
    received,
    /** Sends a message, or any text, and gives the next that comes back. */
    async ask(message) {
      const before = received.length;
      for (const text of typeof message === "string" ? [message] : toFrames(message, String(sent++))) socket.send(text);
      await soon(() => received.length).toBeGreaterThan(before);
      return received[before];
    },
  };
}
