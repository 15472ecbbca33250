import { existsSync, openAsBlob } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { Services } from "#functions/services.ts";
import { openDataFolder, stackNamed } from "#infra/local/data-folder.ts";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { pastLimit, Refusal } from "#shared/base/refusal.ts";
import type { ChosenFile } from "#shared/import/files/source.ts";

export const DEFAULT_DATA = "plotline-data";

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

/** Works on `aws:STACK`, or on a data folder whether or not it is open. Only a first network may `create` one. */
export async function inDataFolder<T>(
  dir: string,
  work: (services: Services) => Promise<T>,
  create = false,
): Promise<T> {
  if (!create && !stackNamed(dir) && !existsSync(dir))
    throw new Refusal(
      404,
      "no-network",
      `There is no data folder ${resolve(dir)}. Name one with --data, or start one with \`plotline import network\`.`,
    );
  const folder = await openDataFolder(dir, { attach: true });
  try {
    return await work(new Services(folder.platform));
  } finally {
    await folder.close();
  }
}
