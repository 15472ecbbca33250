import type { Subject } from "../record/subject.ts";

export const authorities: Subject = { commands: [], carryOver: () => ({}) };
