import type { Subject } from "../record/subject.ts";

export const trains: Subject = { commands: [], carryOver: ({ trains }) => ({ trains }) };
