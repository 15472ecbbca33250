import { createReadStream } from "node:fs";
import { mkdir, readdir, rename, rm, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { ATTACHMENTS_FOLDER, FILES_FOLDER } from "#functions/platform/file-store.ts";
import { renewEpoch } from "#functions/platform/installation.ts";
import { putItem } from "#functions/store/dynamo.ts";
import { sha256Of } from "#functions/store/sha256.ts";
import { WorkingTable } from "#functions/store/working-table.ts";
import { ARCHIVE_FOLDER } from "./archiving.ts";
import { type BackupSummary, bodySchema, headerSchema } from "./backup-format.ts";
import { stackNamed } from "./data-folder.ts";
import { FolderFiles, flushFolder, ifPresent } from "./folder-files.ts";
import { errorCodeOf, HostError } from "./host-error.ts";
import { type OpenStore, serveStore } from "./store-server.ts";
import { tryParseJson } from "./try-parse-json.ts";

/** What a folder may hold and still count as empty. */
const IGNORED_NAMES = [ARCHIVE_FOLDER, "lost+found"];
const DRAFT_FOLDER = "restoring";
/** LevelDB flushes writes that arrive together as one. */
const PUTS_AT_ONCE = 32;
/** More than the largest attachment as base64. */
const LINE_CHARACTERS = 64 * 1024 * 1024;

/** Not `readline`, which loses lines while its reader is busy elsewhere, and has no limit on a line's length. */
async function* valuesIn(path: string): AsyncGenerator<unknown> {
  let rest = "";
  for await (const text of pipeline(createReadStream(path), createGunzip(), () => undefined).setEncoding("utf8")) {
    const [more, ...lines] = text.split("\n");
    rest += more;
    if (rest.length > LINE_CHARACTERS) return yield undefined;
    for (const next of lines) {
      yield tryParseJson(rest);
      rest = next;
    }
  }
}

async function load(path: string, { dynamo, tables }: OpenStore, files: FolderFiles): Promise<BackupSummary> {
  const damaged = (how: string) => new HostError(`${path} is ${how}. Nothing was restored.`);
  let summary: BackupSummary | undefined;
  let whole = false;
  const waiting: (() => Promise<unknown>)[] = [];
  const putWaiting = () => Promise.all(waiting.splice(0).map((put) => put()));
  try {
    for await (const value of valuesIn(path)) {
      if (!summary) {
        const header = headerSchema.safeParse(value).data;
        if (!header) break;
        if (header.format !== 1) throw damaged("a backup from a later release of Plotline");
        summary = { madeAt: header.madeAt, items: 0, files: 0, damaged: [] };
        continue;
      }
      const line = bodySchema.safeParse(value).data;
      if (!line || whole) throw damaged("damaged");
      if ("end" in line) whole = line.end.items === summary.items && line.end.files === summary.files;
      else if ("file" in line) {
        const content = Buffer.from(line.content, "base64");
        if (sha256Of(content) !== line.file) summary.damaged.push(line.file);
        await files.add(`${ATTACHMENTS_FOLDER}/${line.file}`, content);
        summary.files++;
      } else {
        summary.items++;
        // Someone may have signed out since, and must not find themselves signed in again.
        const { pk } = line.item;
        if (pk && "S" in pk && pk.S.startsWith("session#")) continue;
        if (waiting.push(() => putItem(dynamo, tables[line.table], line.item, false)) >= PUTS_AT_ONCE)
          await putWaiting();
      }
    }
  } catch (error) {
    if (!errorCodeOf(error)?.startsWith("Z_")) throw error;
    throw damaged(summary ? "damaged or cut off" : "not a Plotline backup, or is damaged");
  }
  if (!summary) throw damaged("not a Plotline backup");
  if (!whole) throw damaged("damaged or cut off");
  await putWaiting();
  await renewEpoch(new WorkingTable(dynamo, tables.working));
  return summary;
}

/** Makes a new data folder from a backup. Its store is built aside and moved in last, so it is whole or absent. */
export async function restore(path: string, dataDir: string): Promise<BackupSummary> {
  if (stackNamed(dataDir)) throw new HostError("A stack on AWS is restored by point-in-time recovery, not by this.");
  const source = await ifPresent(stat(path));
  if (!source) throw new HostError(`There is no file ${path}.`);
  if (source.isDirectory()) throw new HostError(`${path} is a folder. Name the file that \`plotline backup\` wrote.`);
  const folder = resolve(dataDir);
  const present = (await ifPresent(readdir(folder))) ?? [];
  if (present.some((name) => !IGNORED_NAMES.includes(name)))
    throw new HostError(`${folder} is not empty, and a restore replaces nothing. Name a new folder with --data.`);

  await mkdir(folder, { recursive: true });
  const draft = join(folder, DRAFT_FOLDER);
  await mkdir(draft);
  try {
    await mkdir(join(draft, FILES_FOLDER), { mode: 0o700 });
    const store = await serveStore(draft);
    if (!store) throw new HostError(`${draft} is in use by another Plotline.`);
    const summary = await load(path, store, new FolderFiles(draft)).finally(store.close);
    for (const name of [FILES_FOLDER, "store"]) await rename(join(draft, name), join(folder, name));
    await flushFolder(folder);
    return summary;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
