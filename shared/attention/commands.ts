import { z } from "zod";
import { requireRoom } from "../conditions/requests.ts";
import { requireHolderAt, requireHolderOfAny } from "../control/duty.ts";
import { CONDITION_LIMITS } from "../limits/conditions.ts";
import { lineText, slugText } from "../limits/text.ts";
import { command } from "../record/command.ts";
import { invalid } from "../record/refusal.ts";
import { instantText } from "../time/schemas.ts";
import { DAY_MS } from "../time/units.ts";
import { requireTrain, trainText } from "../trains/find-train.ts";
import { lastTime } from "../trains/train.ts";
import { dailyDuties } from "./daily-duties.ts";
import { CALL_REASONS } from "./state.ts";

/** Any holder on the diagram may record one: an overdue train may be in either of two areas. */
export const recordCall = command({
  name: "record-call",
  summary: "Record a call to a train that is overdue, has run out a timer or ran too fast (manual 2.8, 31)",
  permission: "control",
  body: z.strictObject({
    train: trainText,
    reason: z.enum(CALL_REASONS),
    answered: z.boolean(),
    expected: instantText.optional(),
    note: lineText.optional(),
  }),
  decide({ train: named, ...call }, situation) {
    const { state, now, newId: id } = situation;
    requireHolderOfAny(situation);
    requireRoom(Object.keys(state.trainCalls).length, CONDITION_LIMITS.callsInDay, "calls on a day's sheet");
    if (call.expected !== undefined && (call.expected < now || call.expected > now + DAY_MS))
      throw invalid("not-ahead", "The next call must be within the coming 24 hours.", "expected");
    const { id: train, number } = requireTrain(situation, named);
    const reported = state.trains[train];
    const last = reported && lastTime(reported);
    return { fact: { ...call, id, train, number, near: last && { line: last.line, metres: last.metres } }, id };
  },
  apply(state, fact, entry) {
    state.trainCalls[fact.id] = { ...fact, at: entry.happenedAt, entry: entry.n };
  },
});

export const recordDuty = command({
  name: "record-duty",
  summary: "Record that one of the day's duties under the local instructions is done",
  permission: "control",
  body: z.strictObject({ duty: slugText, note: lineText.optional() }),
  decide(fact, situation) {
    const duty = dailyDuties(situation).find(({ instruction }) => instruction.id === fact.duty);
    if (!duty) throw invalid("unknown-duty", "That is not among today's duties on this diagram.", "duty");
    requireHolderAt(situation, duty.at);
    return { fact };
  },
  apply(state, { duty, note }, entry) {
    state.dutiesDone[duty] = { at: entry.happenedAt, by: entry.by.name, note };
  },
});
