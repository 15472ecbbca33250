import { z } from "zod";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { lineText } from "#shared/base/limits/text.ts";
import { memoize } from "#shared/base/memoize.ts";
import { append } from "#shared/base/records.ts";
import { invalid, requireRoom } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { DAY_MS } from "#shared/base/units.ts";
import { command } from "#shared/model/command.ts";
import { openEmergencies } from "#shared/model/condition.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { requireHolderOfAny } from "#shared/model/duty.ts";
import { requireTrain, trainText } from "#shared/model/find-train.ts";
import { lastTime } from "#shared/model/train.ts";
import { pointName } from "#shared/network/location.ts";
import type { Movement } from "#shared/planning/movements.ts";
import { declareEmergency } from "#shared/subjects/conditions/record-condition.ts";
import { type Settlement, settlement } from "#shared/subjects/contract/attention.ts";
import { CALL_REASONS, type TrainCall } from "./state.ts";

const CALL_CAUSES = { overdue: "it was overdue", timer: "a timer ran out", speed: "it ran too fast" };

/** Any holder on the diagram may record a call: an overdue train may be in either of two areas. */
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
  describe: ({ train, reason, answered, expected, note, near }, { network, time }) => ({
    action: "Call recorded",
    about: train,
    details: [
      CALL_CAUSES[reason],
      near && `last reported at ${pointName(network, near)}`,
      answered ? "answered" : "no answer",
      !!expected && `next call by ${time(expected)}`,
      note,
    ],
  }),
});

const byTrain = memoize((calls: DiagramState["trainCalls"]) => {
  const index = new Map<string, TrainCall[]>();
  for (const call of Object.values(calls)) append(index, call.train, call);
  return index;
});

/** The calls to a train, in the order in which they were made. */
export const callsTo = (state: DiagramState, train: string): TrainCall[] =>
  byTrain(state.trainCalls)
    .get(train)
    ?.toSorted((a, b) => a.entry - b.entry) ?? [];

export const contactMade = (train: string, reason: TrainCall["reason"], label = "Contact made"): Settlement =>
  settlement(label, recordCall, { train, reason, answered: true });

export const emergencyFor = ({ number }: Movement, note: string): Settlement =>
  settlement("Declare emergency", declareEmergency, { train: number, note });

/** Once an emergency names a train, its timers have done their work. */
export const isInEmergency = (state: DiagramState, { number }: Movement): boolean =>
  openEmergencies(state).some(({ particulars }) => particulars.train === number);
