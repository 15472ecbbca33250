import type { Subject } from "../record/subject.ts";

export const conditions: Subject = { commands: [], carryOver: () => ({}) };
