import { z } from "zod";
import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { noteText } from "#shared/base/limits/text.ts";
import { filterValues } from "#shared/base/records.ts";
import { pastLimit } from "#shared/base/refusal.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { type BodiesOf, byName, commandOf, decider } from "#shared/ledger/command.ts";
import type { Reducer } from "#shared/ledger/reducer.ts";
import { deskOfUser } from "#shared/model/holdings.ts";
import { type LogCommand, type LogSituation, logCommand, type Worded } from "./command.ts";
import { answerMerger, checkMerger, proposeMerger, reviewMerger, splitMerger } from "./merger.ts";
import { rebalance, withdrawReallocation } from "./moves.ts";
import { noticeMove } from "./noticed.ts";
import { answerOverload, callOverload, endOverload } from "./overload.ts";
import type { ShiftLogState } from "./state.ts";

const writeLog = logCommand({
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

const LIST = [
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

export const LOG_COMMANDS = byName<LogCommand>(LIST);

export type LogCommandBodies = BodiesOf<(typeof LIST)[number]>;

export const decideForLog = decider<LogSituation>(({ who: { user, name }, holdings }) => ({
  user,
  name,
  desk: deskOfUser(holdings, user),
}));

/** Mergers, rebalancings, calls for help and the Network Control Manager's notes, in one hash-chained record. */
export const shiftLogReducer: Reducer<ShiftLogState> = {
  empty: () => ({ reallocations: {}, overloads: {}, notesToday: 0 }),
  apply: (state, entry) => commandOf(LOG_COMMANDS, entry).apply(state, entry.fact as Worded, entry),
  carryOver: ({ reallocations, overloads }, now) => ({
    reallocations: filterValues(reallocations, ({ ended }) => !ended || ended.at > now - HOUR_MS),
    overloads,
    notesToday: 0,
  }),
};
