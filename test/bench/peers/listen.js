import { WebSocketServer } from "ws";

/** On loopback only: Hocuspocus's own server ignores the address that it is given. */
export function listen(onConnection) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  server.on("connection", onConnection);
  server.on("listening", () => console.log(`ws://127.0.0.1:${server.address().port}`));
  process.on("disconnect", () => process.exit(1));
}
