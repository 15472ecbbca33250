import type { Subject } from "../record/subject.ts";

export const desks: Subject = { commands: [], carryOver: () => ({}) };
