import { Refusal } from "#shared/base/refusal.ts";
import { MAGIC_BYTES, requireFileSize, requireFileType } from "#shared/subjects/attachments/content.ts";
import type { FileDescription } from "#shared/subjects/attachments/subject.ts";
import { request } from "#web/live/api.ts";
import { createSender } from "#web/live/commands.ts";

/** Puts a photo or a PDF on a diagram's record. Run it as an action: a `Refusal` may be returned or thrown. */
export async function uploadFile(diagram: string, file: Blob, description: FileDescription) {
  // The server checks again. This spares sending a large file only to have it refused.
  requireFileSize(file.size);
  const start = await file
    .slice(0, MAGIC_BYTES)
    .arrayBuffer()
    .catch(() => Promise.reject(new Refusal(400, "unreadable-file", "That file cannot be read. Choose it again.")));
  requireFileType(new Uint8Array(start));

  const params = { diagram };
  const { upload, url } = await request("POST /diagrams/{diagram}/uploads", { params, body: { bytes: file.size } });
  const sent = await fetch(url, { method: "PUT", body: file }).catch(() => undefined);
  if (!sent?.ok) throw new Refusal(503, "not-sent", "The file did not get through. Nothing was attached: try again.");

  // Sending the file again is a new upload, which would be attached as well.
  const send = createSender({ remedy: "Look under Attachments before you send it again.", pausesMs: [0] });
  return send("POST /diagrams/{diagram}/attachments", { params, body: { ...description, upload } });
}
