import type { Subject } from "../record/subject.ts";

export const attachments: Subject = { commands: [], carryOver: () => ({}) };
