import { z } from "@hono/zod-openapi";
import { attachFile, descriptionSchema } from "#shared/attachments/subject.ts";
import { attachUpload, beginUpload, linkToAttachment } from "../files/attachments.ts";
import { diagramAsked } from "./diagram-routes.ts";
import { type Route, route } from "./route.ts";

export const attachmentRoutes: Route[] = [
  route({
    method: "post",
    path: "/api/diagrams/{diagram}/uploads",
    summary: "Begin to attach a file: PUT it to the address in the answer, with no Authorization header",
    access: attachFile.permission,
    body: z.strictObject({ bytes: z.int().min(0).describe("The file's exact size") }),
    answers: z.object({ upload: z.uuid(), url: z.string().describe("A path on this origin, good for two minutes") }),
    handle: async ({ services, http, body }) =>
      beginUpload(services.platform, (await diagramAsked(services, http)).record, body.bytes),
  }),
  route({
    method: "post",
    path: "/api/diagrams/{diagram}/attachments",
    summary: "Check an upload and put it on the record. The same upload again gives the first answer",
    access: attachFile.permission,
    body: descriptionSchema.extend({ upload: z.uuid() }),
    answers: z.object({ entry: z.int(), id: z.string(), type: z.string(), bytes: z.int(), sha256: z.string() }),
    async handle({ services, http, body, session: { who, people } }) {
      const { record: diagram } = await diagramAsked(services, http);
      const { n, fact } = await attachUpload(services, body, { diagram, who, people });
      return Object.assign({ entry: n }, fact);
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/attachments/{attachment}",
    summary: "An attachment's file, by a redirect to a link that is good for two minutes",
    access: "watch",
    answers: "application/octet-stream",
    async handle({ services, http }) {
      const { record } = await diagramAsked(services, http);
      return http.redirect(await linkToAttachment(services.platform, record, http.req.param("attachment") ?? ""));
    },
  }),
];
