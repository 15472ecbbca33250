import { z } from "zod";
import { canonicalJson, type Entry } from "#shared/ledger/entry.ts";
import { extensionOf } from "#shared/subjects/attachments/content.ts";
import { attachedBy } from "../attachments/attachments.ts";
import { type Edition, SAVE_NETWORK, SAVE_TIMETABLE, type TimetableIssue } from "../catalogue/reducer.ts";

// What the archive keeps of one record on one day. Every later release must read it.

/** The day's entries and the signed closing line, which holds the head hash. */
export const RECORD_FILE = "record.jsonl";
export const SHEET_FILE = "sheet.pdf";
/** No entry cites the PDF, so the installation signs for it here. */
export const SEAL_FILE = "seal.json";

export const sealSchema = z.strictObject({
  seal: z.strictObject({ format: z.literal(1), head: z.string(), sheet: z.string() }),
  key: z.string(),
  signature: z.string(),
});
export type Seal = z.infer<typeof sealSchema>;

export const archiveSealText = (seal: Seal["seal"]): string => `plotline seal ${canonicalJson(seal)}`;

interface CitedFile {
  /** The file's path in the day's folder. */
  name: string;
  sha256: string;
  source: "attachment" | "catalogue";
}

function cataloguedBy({ command, fact }: Entry): string | undefined {
  if (command === SAVE_NETWORK) return (fact as Edition).file;
  return command === SAVE_TIMETABLE ? (fact as TimetableIssue).content?.file : undefined;
}

/** The file that an entry cites by its hash: an attachment, an edition of the network, or a timetable. */
export function fileCitedBy(entry: Entry): CitedFile | undefined {
  const attached = attachedBy(entry);
  if (attached)
    return { name: `files/${entry.n}.${extensionOf(attached.type)}`, sha256: attached.sha256, source: "attachment" };
  const sha256 = cataloguedBy(entry);
  return sha256 ? { name: `files/${entry.n}.json.gz`, sha256, source: "catalogue" } : undefined;
}
