import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { RECORD_FILE } from "#functions/archive/day-folder.ts";
import { tryParseJson } from "#infra/local/try-parse-json.ts";
import { type Certificate, certificateSchema } from "#shared/handover/certificate.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { BrokenRecord } from "#shared/ledger/verify.ts";
import { readText, type VerifiedDay, verifyDayFolder, verifyExport } from "./verify-day.ts";

interface VerifyOptions {
  key?: string;
  certificate?: string;
  hash?: string;
}

/** As it is printed, a hash may be in groups and in capitals. */
function hashText(typed: string): string {
  const hash = typed.replace(/[\s-]/g, "").toLowerCase();
  if (/^[0-9a-f]{64}$/.test(hash)) return hash;
  throw new InvalidArgumentError("A hash is 64 characters, each 0 to 9 or a to f.");
}

async function readCertificate(path: string): Promise<Certificate> {
  const { data, error } = certificateSchema.safeParse(tryParseJson(await readText(path)));
  if (data) return data;
  const fields = error.issues.flatMap(({ path: [field] }) => (typeof field === "string" ? [field] : []));
  if (fields.length > 0) throw new BrokenRecord(`${path} is not a certificate: it lacks a sound ${fields.join(", ")}.`);
  throw new BrokenRecord(`${path} is not a certificate's JSON file. From a printed one, give its hash with --hash.`);
}

/** The hash fixes everything up to its entry, even against someone who has the installation's key. */
function requireCertified({ diagram, day, entry: n, hash, digest }: Certificate, entry: Entry | undefined): Entry {
  if (!entry) throw new BrokenRecord(`The certificate is for entry ${n} of ${diagram} on ${day}, which is not here.`);
  if (entry.hash !== hash)
    throw new BrokenRecord(`Entry ${n}, or one before it, is not what was signed: the certificate has another hash.`);
  if (entry.day !== day || (digest && digest !== Object(entry.fact).digest))
    throw new BrokenRecord(`The certificate has been changed: its day or digest is not that of entry ${n}.`);
  return entry;
}

/** Every day in or under a folder, in order. Each must follow on from the one before it. */
async function* daysUnder(folder: string): AsyncGenerator<VerifiedDay> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const found = names.filter((name) => basename(name) === RECORD_FILE).map(dirname);
  if (found.length === 0) throw new BrokenRecord(`${folder} is a folder with no archived day in it.`);
  const heads = new Map<string, Set<string | null>>();
  for (const name of found.sort()) {
    const place = name === "." ? "" : `${name}: `;
    const day = await verifyDayFolder(join(folder, name)).catch((error) => {
      throw error instanceof BrokenRecord ? new BrokenRecord(place + error.message) : error;
    });
    const [first] = day.entries;
    const earlier = heads.get(day.closing.diagram) ?? new Set();
    if (first && first.n > 1 && earlier.size > 0 && !earlier.has(first.previous))
      throw new BrokenRecord(`${place}The day before it, which ends at entry ${first.n - 1}, is missing or changed.`);
    heads.set(day.closing.diagram, earlier.add(day.closing.head));
    yield day;
  }
}

async function verify(path: string, options: VerifyOptions): Promise<void> {
  if (!existsSync(path)) throw new BrokenRecord(`There is no file or folder ${path}.`);
  const certificate = options.certificate === undefined ? undefined : await readCertificate(options.certificate);
  // Nothing is called whole until every check has passed.
  const lines: string[] = [];
  let signer = options.key;
  let certified: Entry | undefined;
  let hashed: Entry | undefined;

  for await (const day of statSync(path).isDirectory() ? daysUnder(path) : [await verifyExport(path)]) {
    const { closing, key, entries, alsoChecked } = day;
    signer ??= key;
    if (key !== signer)
      throw new BrokenRecord(`${closing.diagram} on ${closing.day} was signed by another installation: ${key}`);
    const extent = closing.finished ? "the whole day" : "the day up to its export";
    lines.push(`Whole: ${closing.count} entries of ${closing.diagram} on ${closing.day}, ${extent}.`);
    if (alsoChecked) lines.push(alsoChecked);
    for (const { n, by, fact } of entries) {
      const { proof } = Object(fact);
      if (proof?.by === "passkey")
        lines.push(`Entry ${n} has a sound passkey signature: ${by.name}, key ${proof.publicKey}`);
    }
    lines.push(`Head hash ${closing.head ?? "none"}`);
    hashed ??= entries.find(({ hash }) => hash === options.hash);
    if (certificate?.diagram === closing.diagram && certified?.hash !== certificate.hash)
      certified = entries.find(({ n }) => n === certificate.entry) ?? certified;
  }

  const noteMatch = ({ n, command, by }: Entry, witness: string) =>
    lines.push(`The ${witness} matches entry ${n} (${command}, by ${by.name}), and so everything before it.`);
  if (certificate) noteMatch(requireCertified(certificate, certified), "certificate");
  if (options.hash && !hashed)
    throw new BrokenRecord("No entry has that hash. It is another day's, or the record up to it has been changed.");
  if (hashed) noteMatch(hashed, "hash");
  console.log([...lines, `Signed by ${signer}`].join("\n"));
}

export function addVerifyCommand(program: Command): void {
  program
    .command("verify")
    .description("check an exported record or the archive, with no server")
    .argument("<file>", "a day's record as JSON Lines, or a folder of the archive: one day, one diagram or all")
    .option("--key <key>", "the public key of the installation that must have signed it")
    .option("--certificate <file>", "a handover's certificate, as JSON, that it must bear out")
    .option("--hash <hash>", "the hash on a printed certificate, which one of its entries must have", hashText)
    .action(verify);
}
