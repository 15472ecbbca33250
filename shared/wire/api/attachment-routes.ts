import { z } from "zod";
import { attachFile, descriptionSchema } from "#shared/subjects/attachments/subject.ts";
import type { Routes } from "./route.ts";

export const ATTACHMENT_ROUTES = {
  "POST /diagrams/{diagram}/uploads": {
    summary: "Begin to attach a file: PUT it to the address in the answer, with no Authorization header",
    access: attachFile.permission,
    body: z.strictObject({ bytes: z.int().min(0).describe("The file's exact size") }),
    answers: z.object({ upload: z.uuid(), url: z.string().describe("A path on this origin, good for two minutes") }),
  },
  "POST /diagrams/{diagram}/attachments": {
    summary: "Check an upload and put it on the record. The same upload again gives the first answer",
    access: attachFile.permission,
    body: descriptionSchema.extend({ upload: z.uuid() }),
    answers: z.object({ entry: z.int(), id: z.string(), type: z.string(), bytes: z.int(), sha256: z.string() }),
  },
  "GET /diagrams/{diagram}/attachments/{attachment}": {
    summary: "An attachment's file, by a redirect to a link that is good for two minutes",
    access: "watch",
    answers: "application/octet-stream",
  },
} satisfies Routes;
