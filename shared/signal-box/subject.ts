import type { Subject } from "../record/subject.ts";

export const signalBoxes: Subject = { commands: [], carryOver: () => ({}) };
