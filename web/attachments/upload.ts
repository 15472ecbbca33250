import { requireFileSize, requireFileType, START_BYTES } from "#shared/attachments/content.ts";
import type { AttachedFile } from "#shared/attachments/state.ts";
import type { Description } from "#shared/attachments/subject.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { ask, call, isPassing } from "../api/api.ts";

/** Where whoever may watch the diagram gets the file. */
export const attachmentUrl = (diagram: string, id: string): string => `/api/diagrams/${diagram}/attachments/${id}`;

async function send(diagram: string, file: Blob, description: Description) {
  // The server checks again. This spares sending a large file only to have it refused.
  requireFileSize(file.size);
  const start = await file
    .slice(0, START_BYTES)
    .arrayBuffer()
    .catch(() => Promise.reject(new Refusal(400, "unreadable-file", "That file cannot be read. Choose it again.")));
  requireFileType(new Uint8Array(start));

  const path = `/diagrams/${diagram}`;
  const { upload, url } = await call<{ upload: string; url: string }>(`${path}/uploads`, {
    body: { bytes: file.size },
  });
  const sent = await fetch(url, { method: "PUT", body: file }).catch(() => undefined);
  if (!sent?.ok) throw new Refusal(503, "not-sent", "The file did not get through. Nothing was attached: try again.");

  const attach = () =>
    ask<AttachedFile & { entry: number }>(`${path}/attachments`, { body: { ...description, upload } });
  const answer = await attach();
  return answer instanceof Refusal && isPassing(answer) ? attach() : answer;
}

/** Puts a photo or a PDF on a diagram's record. A refusal is an answer, as it is from a command. */
export const uploadFile = (
  diagram: string,
  file: Blob,
  title: string,
  more: Omit<Description, "title"> = {},
): Promise<(AttachedFile & { entry: number }) | Refusal> =>
  send(diagram, file, { ...more, title }).catch((error) => (error instanceof Refusal ? error : Promise.reject(error)));
