import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { readdir, rename, rm } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { ATTACHMENTS_FOLDER } from "#functions/platform/file-store.ts";
import { sha256Of } from "#functions/store/sha256.ts";
import type { BackupLine, BackupSummary } from "./backup-format.ts";
import { stackNamed } from "./data-folder.ts";
import { FolderFiles, flushFolder, ifPresent } from "./folder-files.ts";
import { HostError } from "./host-error.ts";
import { readSnapshot } from "./snapshot.ts";
import { attachToStore, serveStore } from "./store-server.ts";

const NEWLINE = 10;
const line = (content: BackupLine) => `${JSON.stringify(content)}\n`;

/** Files are listed after the snapshot. Each was stored before its entry, so none that an entry cites is missed. */
async function* linesOf(folder: string, socketPath: string, summary: BackupSummary) {
  yield line({ plotline: "backup", format: 1, madeAt: summary.madeAt });
  for await (const chunk of await readSnapshot(socketPath)) {
    for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) summary.items++;
    yield chunk;
  }
  const files = new FolderFiles(join(folder, ATTACHMENTS_FOLDER));
  for (const file of (await ifPresent(readdir(join(folder, ATTACHMENTS_FOLDER)))) ?? []) {
    const content = /^[0-9a-f]{64}$/.test(file) && (await files.read(file));
    if (!content) continue;
    if (sha256Of(content) !== file) summary.damaged.push(file);
    summary.files++;
    yield line({ file, content: content.toString("base64") });
  }
  yield line({ end: { items: summary.items, files: summary.files } });
}

/** Writes all of a data folder but its archive to one new file, whether or not a server has the folder open. */
export async function backUp(dataDir: string, path: string): Promise<BackupSummary> {
  if (stackNamed(dataDir)) throw new HostError("A stack on AWS is backed up by point-in-time recovery, not by this.");
  const folder = resolve(dataDir);
  if (!existsSync(join(folder, "store"))) throw new HostError(`${folder} is not a data folder. Name one with --data.`);
  if (existsSync(path)) throw new HostError(`${path} exists, and a backup replaces nothing. Name a new file.`);
  if (!existsSync(dirname(path))) throw new HostError(`There is no folder ${dirname(path)} to write the backup in.`);

  const store = (await serveStore(folder)) ?? (await attachToStore(folder));
  const summary: BackupSummary = { madeAt: new Date().toISOString(), items: 0, files: 0, damaged: [] };
  const draft = join(dirname(path), `.plotline-${randomUUID()}`);
  try {
    // The backup holds the signing key and the passwords' hashes.
    const out = createWriteStream(draft, { flags: "wx", mode: 0o600, flush: true });
    await pipeline(linesOf(folder, store.socketPath, summary), createGzip(), out);
    await rename(draft, path);
    await flushFolder(dirname(path));
    return summary;
  } finally {
    await Promise.all([rm(draft, { force: true }), store.close()]);
  }
}
