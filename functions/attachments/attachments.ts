import { randomUUID } from "node:crypto";
import { invalid, Refusal } from "#shared/base/refusal.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { idOfEntry } from "#shared/model/command.ts";
import { extensionOf, requireFileSize, requireFileType } from "#shared/subjects/attachments/content.ts";
import type { AttachedFile } from "#shared/subjects/attachments/state.ts";
import { attachFile, type FileDescription } from "#shared/subjects/attachments/subject.ts";
import { type CommandRequest, inkCommand } from "../commands/ink-command.ts";
import { ATTACHMENTS_FOLDER, UPLOADS_FOLDER } from "../platform/file-store.ts";
import type { Platform } from "../platform/platform.ts";
import type { Services } from "../services.ts";
import { sha256Of } from "../store/sha256.ts";

const uploadKey = (diagram: string, upload: string) => `${UPLOADS_FOLDER}/${diagram}.${upload}`;
const attachmentKey = (sha256: string) => `${ATTACHMENTS_FOLDER}/${sha256}`;

export async function beginUpload({ files }: Platform, diagram: string, bytes: number) {
  requireFileSize(bytes);
  const upload = randomUUID();
  return { upload, url: await files.linkToUpload(uploadKey(diagram, upload), bytes) };
}

/**
 * Keeps the very bytes that were checked, so a link that is used again changes nothing. The file is stored before its
 * entry, which therefore never cites a missing one. The upload's id is the idempotency key.
 */
export async function attachUpload(
  services: Services,
  { upload, ...description }: FileDescription & { upload: string },
  request: Pick<CommandRequest, "diagram" | "who" | "people">,
): Promise<Entry> {
  const { files } = services.platform;
  const content = await files.read(uploadKey(request.diagram, upload));
  if (!content) throw invalid("nothing-uploaded", "The file did not arrive. Send it again.", "upload");
  requireFileSize(content.length);
  const file = { type: requireFileType(content), bytes: content.length, sha256: sha256Of(content) };
  await files.add(attachmentKey(file.sha256), content);
  return inkCommand(services, { ...request, command: attachFile, body: { ...description, ...file }, key: upload });
}

/** The file that an entry attached, if it attached one. */
export const attachedBy = (entry: Entry): AttachedFile | undefined =>
  entry.command === attachFile.name ? (entry.fact as AttachedFile) : undefined;

/** Finds a file only through its diagram's record, however old the entry. Knowing a file's hash gives no access. */
export async function linkToAttachment({ recordTable, files }: Platform, diagram: string, id: string) {
  const n = Number(/-(\d{1,12})$/.exec(id)?.[1]);
  const entry = n > 0 && id === idOfEntry(diagram, n) && (await recordTable.entry(diagram, n));
  const file = entry && attachedBy(entry);
  if (!file) throw new Refusal(404, "unknown-attachment", "This diagram has no such attachment.");
  // The attachment's title is user input, so it stays out of the header.
  const disposition = `inline; filename="${id}.${extensionOf(file.type)}"`;
  return files.linkToDownload(attachmentKey(file.sha256), { type: file.type, disposition });
}

export const readAttachment = ({ files }: Platform, sha256: string) => files.read(attachmentKey(sha256));
