import { canonicalJson } from "#shared/ledger/entry.ts";
import { BrokenRecord, verifyRecord } from "#shared/ledger/verify.ts";
import { readAttachment } from "../attachments/attachments.ts";
import { closingLine } from "../history/export-page.ts";
import { sheetPdf } from "../history/stored-sheet.ts";
import type { DayExtent } from "../ledger/days.ts";
import type { FileStore } from "../platform/file-store.ts";
import { checkSignature } from "../platform/installation.ts";
import type { Services } from "../services.ts";
import { sha256Of } from "../store/sha256.ts";
import { archiveSealText, fileCitedBy, RECORD_FILE, SEAL_FILE, type Seal, SHEET_FILE } from "./day-folder.ts";

type FinishedDay = DayExtent & { record: string };

export interface Archived {
  folder: string;
  /** The key of a file whose presence shows that the step was done. */
  witness: string;
}

/** A step adds only what is missing, so a run that crashed, or two runs at once, do no harm. */
export type ArchiveStep = (services: Services, archive: FileStore, finished: FinishedDay) => Promise<Archived>;

/** Adds a file unless its key is taken, and returns what is stored there: the first writer's content. */
async function addOrRead(archive: FileStore, key: string, make: () => Promise<Uint8Array>): Promise<Buffer> {
  if (!(await archive.has(key))) await archive.add(key, await make());
  const stored = await archive.read(key);
  if (!stored) throw new Error(`${key} was added to the archive, and cannot be read back.`);
  return stored;
}

/** Archives a day's entries and the files that they cite. */
export const archiveEntries: ArchiveStep = async (services, archive, { record, day, first, count, hash }) => {
  const { platform } = services;
  const entries = await platform.recordTable.entries(record, first, first + count - 1);
  const lines = entries.map((entry) => `${canonicalJson(entry)}\n`);
  lines.push(await closingLine(services, { diagram: record, day, count, head: hash, finished: true }));
  // Damage raises the alarm, and is archived as it is: it is evidence, and must not hold up the days after it.
  const damaged = (why: string) => platform.log("error", "A damaged day is being archived", { record, day, why });
  await verifyRecord(lines, checkSignature).catch((error) =>
    error instanceof BrokenRecord ? damaged(error.message) : Promise.reject(error),
  );

  const text = Buffer.from(lines.join(""));
  let folder = `${record}/${day}`;
  if (!text.equals(await addOrRead(archive, `${folder}/${RECORD_FILE}`, async () => text))) {
    // After a restore, the record may differ from what was already archived for the same day. Both are kept.
    folder += `.${sha256Of(text).slice(0, 12)}`;
    if (!(await archive.has(`${folder}/${RECORD_FILE}`)))
      platform.log("error", "The archive already holds a different record of this day", { record, day, folder });
    await archive.add(`${folder}/${RECORD_FILE}`, text);
  }

  for (const { name, sha256, source } of entries.flatMap((entry) => fileCitedBy(entry) ?? [])) {
    if (await archive.has(`${folder}/${name}`)) continue;
    const content = await (source === "attachment"
      ? readAttachment(platform, sha256)
      : platform.recordTable.file(sha256));
    if (!content || sha256Of(content) !== sha256) damaged(`${name} is missing or has been changed.`);
    if (content) await archive.add(`${folder}/${name}`, content);
  }
  return { folder, witness: `${folder}/${RECORD_FILE}` };
};

/** Adds the day's PDF, unless that day's edition of the network had no such diagram. */
export const archiveSheet: ArchiveStep = async (services, archive, finished) => {
  const { record, day, hash } = finished;
  const entries = await archiveEntries(services, archive, finished);
  const { diagrams } = await services.catalogue.networkOn(day);
  if (!diagrams.some(({ id }) => id === record)) return entries;
  const { folder } = entries;
  const witness = `${folder}/${SEAL_FILE}`;
  if (await archive.has(witness)) return { folder, witness };

  const pdf = await addOrRead(archive, `${folder}/${SHEET_FILE}`, () => sheetPdf(services, record, day));
  const seal = { format: 1, head: hash, sheet: sha256Of(pdf) } as const;
  const signed: Seal = { seal, ...(await services.sign(archiveSealText(seal))) };
  await archive.add(witness, Buffer.from(`${canonicalJson(signed)}\n`));
  return { folder, witness };
};
