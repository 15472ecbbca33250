import { attachFile } from "#shared/subjects/attachments/subject.ts";
import type { Feature } from "#web/workplace/feature.ts";
import { AttachForm } from "./AttachForm.tsx";
import { AttachmentDetails, Attachments, attachmentsOn } from "./Attachments.tsx";

export const attachmentsFeature: Feature = {
  actions: [
    { title: "Attach a file", group: "Desk", word: "attach", permission: attachFile.permission, Form: AttachForm },
  ],
  sections: [{ title: "Attachments", count: (workplace) => attachmentsOn(workplace).length, View: Attachments }],
  Details: AttachmentDetails,
};
