import { z } from "zod";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { filterValues } from "#shared/base/records.ts";
import { invalid, OUR_RULE, refuse, requireRoom } from "#shared/base/refusal.ts";
import { may } from "#shared/ledger/roles.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { requireHolderOfAny } from "#shared/model/duty.ts";
import { type Subject, titled } from "#shared/subjects/contract/subject.ts";
import { FILE_TYPES } from "./content.ts";
import { ATTACHMENT_KINDS, type AttachedFile, type Attachment, KIND_NAMES } from "./state.ts";

/** What the sender says of a file. */
export const descriptionSchema = z.strictObject({
  title: lineText,
  kind: z.enum(ATTACHMENT_KINDS).default("other"),
  inEffect: z.boolean().default(false).describe("It goes with every handover, until it is marked otherwise"),
});
export type FileDescription = z.input<typeof descriptionSchema>;

/** An attachment in effect must be signed for, so only a holder or a Network Control Manager may change that. */
function requireCharge(situation: Situation): void {
  if (!may(situation.who, "manage-desks")) requireHolderOfAny(situation);
}

/** An incoming controller holds nothing yet, and may still attach the paper diagram that they were sent. */
export const attachFile = command({
  name: "attach-file",
  summary: "Record a file that the server has checked and kept",
  permission: "plan-work",
  internal: true,
  body: descriptionSchema.extend({ type: z.enum(FILE_TYPES), bytes: z.int(), sha256: z.hash("sha256") }),
  decide(file, situation) {
    if (file.inEffect) requireCharge(situation);
    const { state, newId: id } = situation;
    requireRoom(Object.keys(state.attachments).length, FILE_LIMITS.attachmentsInDay, "attachments on a sheet");
    const fact: AttachedFile = { ...file, id };
    return { fact, id };
  },
  apply(state, file, { n, happenedAt, by }) {
    state.attachments[file.id] = { ...file, at: happenedAt, by: by.name, ...(file.inEffect && { revised: n }) };
  },
  describe: ({ kind, type, bytes, inEffect }) => ({
    action: "File attached",
    details: [KIND_NAMES[kind], `${type}, ${bytes} bytes`, inEffect && "in effect"],
  }),
});

function heldAttachment(situation: Situation, id: string): Attachment {
  requireCharge(situation);
  const attachment = situation.state.attachments[id];
  if (!attachment) throw invalid("unknown-attachment", "There is no such attachment on today's sheet.", "attachment");
  if (attachment.struck) throw refuse("2.1", "attachment-struck", `${attachment.title} has been struck through.`);
  return attachment;
}

const markAttachment = command({
  name: "mark-attachment",
  summary: "Say whether an attachment is in effect, and so goes with a handover (manual 3.9)",
  permission: "plan-work",
  body: z.strictObject({ attachment: idText, inEffect: z.boolean() }),
  decide({ attachment, inEffect }, situation) {
    const { id, title, inEffect: was } = heldAttachment(situation, attachment);
    if (was === inEffect) throw refuse(OUR_RULE, "no-change", `${title} is ${was ? "already" : "not"} in effect.`);
    return { fact: { id, inEffect } };
  },
  apply(state, { id, inEffect }, { n }) {
    const attachment = state.attachments[id];
    if (attachment) Object.assign(attachment, { inEffect, revised: n });
  },
  describe: ({ id, inEffect }) => ({
    action: "Attachment marked",
    about: id,
    details: inEffect ? "in effect" : "no longer in effect",
  }),
});

const strikeAttachment = command({
  name: "strike-attachment",
  summary: "Strike through a file that was attached in error. It stays on the record (manual 2.1)",
  permission: "plan-work",
  reachesBack: "amends",
  body: z.strictObject({ attachment: idText, reason: lineText }),
  decide: ({ attachment, reason }, situation) => ({ fact: { id: heldAttachment(situation, attachment).id, reason } }),
  apply(state, { id, reason }, { n }) {
    const attachment = state.attachments[id];
    if (!attachment) return;
    if (attachment.inEffect) Object.assign(attachment, { inEffect: false, revised: n });
    attachment.struck = { reason };
  },
  describe: ({ id, reason }) => ({ action: "Attachment struck through", about: id, details: reason }),
});

const toBrief = ({ inEffect, revised = 0 }: Attachment, since: number) => inEffect || revised > since;

function standingText({ inEffect, struck }: Attachment): string {
  if (struck) return `Struck through: ${struck.reason}`;
  return inEffect ? "In effect. A copy is attached to the sheet." : "No longer in effect.";
}

export const attachments = {
  commands: [attachFile, markAttachment, strikeAttachment],
  empty: () => ({ attachments: {} }),
  carryOver: (state, { briefingSince }) => ({
    attachments: filterValues(state.attachments, (attachment) => toBrief(attachment, briefingSince)),
  }),
  briefing: ({ state, since }) =>
    Object.values(state.attachments)
      .filter((attachment) => toBrief(attachment, since))
      .map((attachment) => ({
        id: attachment.id,
        kind: KIND_NAMES[attachment.kind],
        title: attachment.title,
        lines: [standingText(attachment)],
        revised: attachment.revised ?? 0,
      })),
  things: (state) => titled(state.attachments, ({ title }) => title),
} satisfies Subject;
