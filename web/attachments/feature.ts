import { attachFile } from "#shared/attachments/subject.ts";
import type { Feature } from "../desk/feature.ts";
import { AttachForm } from "./AttachForm.tsx";
import { AttachmentDetails, Attachments, attachmentsOn } from "./Attachments.tsx";

export const attachmentsFeature: Feature = {
  actions: [
    { title: "Attach a file", group: "Desk", word: "attach", permission: attachFile.permission, Form: AttachForm },
  ],
  sections: [{ title: "Attachments", count: (workplace) => attachmentsOn(workplace).length, View: Attachments }],
  Details: AttachmentDetails,
};
