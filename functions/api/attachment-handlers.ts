import type { AttachedFile } from "#shared/subjects/attachments/state.ts";
import type { ATTACHMENT_ROUTES } from "#shared/wire/api/attachment-routes.ts";
import { attachUpload, beginUpload, linkToAttachment } from "../attachments/attachments.ts";
import type { Handlers } from "./mount.ts";

export const attachmentHandlers: Handlers<typeof ATTACHMENT_ROUTES> = {
  "POST /diagrams/{diagram}/uploads": async ({ services, params, body }) =>
    beginUpload(services.platform, (await services.diagram(params.diagram)).record, body.bytes),
  async "POST /diagrams/{diagram}/attachments"({ services, params, body, session: { who, people } }) {
    const { record: diagram } = await services.diagram(params.diagram);
    const { n, fact } = await attachUpload(services, body, { diagram, who, people });
    return { entry: n, ...(fact as AttachedFile) };
  },
  async "GET /diagrams/{diagram}/attachments/{attachment}"({ services, http, params }) {
    const { record } = await services.diagram(params.diagram);
    return http.redirect(await linkToAttachment(services.platform, record, params.attachment));
  },
};
