import { openAsBlob } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { pastLimit, Refusal } from "#shared/base/refusal.ts";
import type { ChosenFile } from "#shared/import/files/source.ts";

async function collect(path: string, name: string, files: ChosenFile[]): Promise<void> {
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ENOENT" ? new Refusal(404, "no-file", `There is no file or folder ${path}.`) : error;
  });
  if (found.isDirectory()) {
    const entries = (await readdir(path)).filter((entry) => !entry.startsWith(".")).sort();
    for (const entry of entries) await collect(join(path, entry), `${name}/${entry}`, files);
  } else if (files.length >= IMPORT_LIMITS.filesInImport)
    throw pastLimit(`An import has at most ${IMPORT_LIMITS.filesInImport} files.`);
  // A pipe has no size and can be read only once.
  else files.push({ name, blob: found.isFile() ? await openAsBlob(path) : new Blob([await readFile(path)]) });
}

/** The files at these paths, and in these folders. None is read yet. */
export async function filesAt(paths: readonly string[]): Promise<ChosenFile[]> {
  const files: ChosenFile[] = [];
  for (const path of paths) await collect(path, basename(resolve(path)), files);
  if (files.length === 0) throw new Refusal(404, "no-file", `There are no files in ${paths.join(" or ")}.`);
  return files;
}
