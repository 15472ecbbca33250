import { z } from "zod";
import { DESK_LIMITS } from "../../limits/desks.ts";
import { noteText } from "../../limits/text.ts";
import type { Book } from "../../record/book.ts";
import { parseRequest, requirePermission } from "../../record/decide.ts";
import { UnknownEntry } from "../../record/diagram-book.ts";
import type { Entry } from "../../record/entry.ts";
import { pastLimit } from "../../record/refusal.ts";
import { keeping } from "../../record/subject.ts";
import { HOUR_MS } from "../../time/units.ts";
import { answerMerger, checkMerger, proposeMerger, reviewMerger, splitMerger } from "./merger.ts";
import { rebalance, withdrawReallocation } from "./moves.ts";
import { noticeMove } from "./noticed.ts";
import { answerOverload, callOverload, endOverload } from "./overload.ts";
import type { ShiftLogState } from "./state.ts";
import { type Standing, type Step, step, type Worded } from "./step.ts";

const writeLog = step({
  name: "write-log",
  summary: "Write in the Shift Log",
  permission: "manage-desks",
  body: z.strictObject({ text: noteText }),
  decide({ text }, { state }) {
    if (state.notesToday >= DESK_LIMITS.notesInDay)
      throw pastLimit(`The Shift Log takes at most ${DESK_LIMITS.notesInDay} notes a day.`);
    return { fact: { words: text } };
  },
  apply(state) {
    state.notesToday++;
  },
});

export const STEPS: readonly Step[] = [
  proposeMerger,
  answerMerger,
  reviewMerger,
  checkMerger,
  splitMerger,
  rebalance,
  withdrawReallocation,
  noticeMove,
  callOverload,
  answerOverload,
  endOverload,
  writeLog,
];

/** Mergers, rebalancings, calls for help and the Network Control Manager's notes, in one hash-chained record. */
export const shiftLogBook: Book<ShiftLogState> = {
  empty: () => ({ reallocations: {}, overloads: {}, notesToday: 0 }),
  apply(state, entry) {
    const known = STEPS.find(({ name }) => name === entry.command);
    if (!known) throw new UnknownEntry(`Entry ${entry.n} is of a kind that this release does not know.`);
    known.apply(state, entry.fact as Worded, entry);
  },
  carryOver: ({ reallocations, overloads }, now) => ({
    reallocations: keeping(reallocations, ({ ended }) => !ended || ended.at > now - HOUR_MS),
    overloads,
    notesToday: 0,
  }),
};

/** From a request to what would be entered. */
export function decideStep(taken: Step, request: unknown, standing: Standing) {
  const { who, holdings } = standing;
  requirePermission(who, taken.permission);
  const desk = Object.values(holdings).find(({ user }) => user === who.user)?.desk;
  const by: Entry["by"] = { user: who.user, name: who.name, desk };
  return { ...taken.decide(parseRequest(taken.body, request), standing), by };
}
