import { randomUUID } from "node:crypto";
import { mkdir, open, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { FileStore } from "#functions/platform/file-store.ts";
import { errorCodeOf } from "./host-error.ts";

/** Plain names only: no path segment can climb out of the folder or name a hidden file, on any system. */
const KEY = /^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/;

/** Turns "no such file" into undefined, and no other failure. */
export function ifPresent<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error) => (errorCodeOf(error) === "ENOENT" ? undefined : Promise.reject(error)));
}

/** A new name is safe from a power cut only once its folder is flushed, which Windows neither needs nor allows. */
export async function flushFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}

/** Stands in for a bucket. A file is written under a hidden name, so after a crash it is whole or absent. */
export class FolderFiles implements FileStore {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = resolve(folder);
  }

  async add(key: string, content: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    const path = this.pathOf(key);
    const parent = dirname(path);
    const made = await mkdir(parent, { recursive: true, mode: 0o700 });
    const draft = join(parent, `.${randomUUID()}`);
    try {
      await writeFile(draft, content, { flush: true, mode: 0o400 });
      if (!(await this.has(key))) await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
    await flushFolder(parent);
    for (let one = parent; made && one.length >= made.length; one = dirname(one)) await flushFolder(dirname(one));
  }

  async has(key: string): Promise<boolean> {
    return !!(await ifPresent(stat(this.pathOf(key))));
  }

  read(key: string): Promise<Buffer | undefined> {
    return ifPresent(readFile(this.pathOf(key)));
  }

  /** Does what a bucket's lifecycle rule does. */
  async sweep(under: string, writtenBefore: number): Promise<void> {
    const folder = this.pathOf(under);
    for (const name of (await ifPresent(readdir(folder))) ?? []) {
      const stats = await ifPresent(stat(join(folder, name)));
      if (stats && stats.mtimeMs < writtenBefore) await rm(join(folder, name), { force: true });
    }
  }

  private pathOf(key: string): string {
    if (!KEY.test(key)) throw new RangeError(`${JSON.stringify(key)} cannot name a stored file.`);
    return join(this.folder, key);
  }
}
