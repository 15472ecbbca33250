import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdir, mkdtemp, rm } from "node:fs/promises";
import type { Server } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** macOS allows 103 bytes and Linux 107. A longer path is cut short without a word. */
const SOCKET_PATH_BYTES = 100;
const SOCKET_NAME = "store.sock";

const fits = (folder: string) => Buffer.byteLength(join(folder, SOCKET_NAME)) <= SOCKET_PATH_BYTES;

async function listenAt(server: Server, path: string): Promise<string> {
  await once(server.listen(path), "listening");
  return path;
}

/**
 * Listens where no web page and no other user can connect: in `folder`, which is emptied first, or in a temporary
 * folder if that path is too long or its file system has no sockets. Returns the socket's path.
 */
export async function listenPrivately(server: Server, folder: string): Promise<string> {
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { mode: 0o700 });
  if (process.platform === "win32") return listenAt(server, `\\\\.\\pipe\\plotline-${randomUUID()}`);
  const inFolder = fits(folder) && (await listenAt(server, join(folder, SOCKET_NAME)).catch(() => undefined));
  if (inFolder) return inFolder;

  const temporary = fits(join(tmpdir(), "plotline-XXXXXX")) ? tmpdir() : "/tmp";
  const path = await listenAt(server, join(await mkdtemp(join(temporary, "plotline-")), SOCKET_NAME));
  server.once("close", () => rm(dirname(path), { recursive: true, force: true }).catch(() => undefined));
  return path;
}
