import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import {
  archiveSealText,
  fileCitedBy,
  RECORD_FILE,
  SEAL_FILE,
  SHEET_FILE,
  sealSchema,
} from "#functions/archive/day-folder.ts";
import { checkSignature } from "#functions/platform/installation.ts";
import { sha256Of } from "#functions/store/sha256.ts";
import { ifPresent } from "#infra/local/folder-files.ts";
import { tryParseJson } from "#infra/local/try-parse-json.ts";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import type { ClosingLine } from "#shared/ledger/closing-line.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { checkProof } from "#shared/ledger/signatures/check-proof.ts";
import { BrokenRecord, verifyRecord } from "#shared/ledger/verify.ts";

export interface VerifiedDay extends ClosingLine {
  entries: Entry[];
  /** What else was checked, in words. */
  alsoChecked?: string;
}

/** Windows PowerShell saves what it downloads as UTF-16, with a mark that says so. */
export async function readText(path: string): Promise<string> {
  const stats = await ifPresent(stat(path));
  if (!stats) throw new BrokenRecord(`There is no file ${path}.`);
  if (stats.isDirectory()) throw new BrokenRecord(`${path} is a folder, not a file.`);
  if (stats.size > FILE_LIMITS.verifiedBytes) throw new BrokenRecord(`${path} is too large to be one day's record.`);
  const bytes = await readFile(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // A record that is cut off or damaged in mid-character is still worth reading as far as its first bad entry.
    if (/^\s*{/.test(bytes.toString("utf8", 0, 64))) return bytes.toString();
    throw new BrokenRecord(`${path} is not text, so Plotline did not export it as a record or a certificate.`);
  }
}

export async function verifyExport(path: string): Promise<VerifiedDay> {
  const entries: Entry[] = [];
  const lines = (await readText(path)).split(/\r\n?|\n/);
  const closed = await verifyRecord(lines, checkSignature, (entry) => {
    const fault = checkProof(entry);
    if (fault) throw new BrokenRecord(fault);
    entries.push(entry);
  });
  return { ...closed, entries };
}

async function requireFile(folder: string, name: string, sha256: string, citedBy: string): Promise<void> {
  const content = await ifPresent(readFile(join(folder, name)));
  if (!content) throw new BrokenRecord(`${name} is missing: ${citedBy} names it.`);
  if (sha256Of(content) !== sha256) throw new BrokenRecord(`${name} has been changed: ${citedBy} has another hash.`);
}

/** False if the day has no PDF yet. */
async function verifySheet(folder: string, { closing, key }: VerifiedDay): Promise<boolean> {
  const [sheet, sealed] = await Promise.all([SHEET_FILE, SEAL_FILE].map((name) => ifPresent(stat(join(folder, name)))));
  if (!sealed && sheet) throw new BrokenRecord(`${SEAL_FILE} is missing, so nothing vouches for ${SHEET_FILE}.`);
  if (!sealed) return false;
  const signed = sealSchema.safeParse(tryParseJson(await readText(join(folder, SEAL_FILE)))).data;
  const sound = signed && checkSignature(archiveSealText(signed.seal), signed.signature, key);
  if (!sound || signed.seal.head !== closing.head)
    throw new BrokenRecord(`${SEAL_FILE} has been changed, or is another day's.`);
  await requireFile(folder, SHEET_FILE, signed.seal.sheet, SEAL_FILE);
  return true;
}

/** One day of the archive: its entries, every file that they cite, and its PDF. */
export async function verifyDayFolder(folder: string): Promise<VerifiedDay> {
  const day = await verifyExport(join(folder, RECORD_FILE));
  if (!day.closing.finished)
    throw new BrokenRecord("It was exported before the day ended, so it is not the archive's.");
  let files = 0;
  for (const entry of day.entries) {
    const cited = fileCitedBy(entry);
    if (!cited) continue;
    await requireFile(folder, cited.name, cited.sha256, `entry ${entry.n}`);
    files++;
  }
  const sheet = (await verifySheet(folder, day)) ? "the PDF" : "no PDF";
  return { ...day, alsoChecked: `With ${files} cited ${files === 1 ? "file" : "files"}, and ${sheet}.` };
}
