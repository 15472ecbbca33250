import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export function peerFile(name: string): string {
  if (!existsSync(new URL("peers/node_modules", import.meta.url))) throw new Error("The peers are not installed");
  return fileURLToPath(new URL(`peers/${name}`, import.meta.url));
}

export function peerClients() {
  // The peers have a Yjs of their own, and no document passes between the two. This stops the second one's warning.
  delete globalThis["__ $YJS$ __"];
  return import("./peers/clients.js");
}
