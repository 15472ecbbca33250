import type { Subject } from "../record/subject.ts";

export const controlOf = (_railway: readonly Subject[]): Subject => ({
  commands: [],
  carryOver: ({ holders }) => ({ holders }),
});
