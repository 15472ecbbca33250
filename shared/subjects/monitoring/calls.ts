import { memoize } from "#shared/base/memoize.ts";
import { append } from "#shared/base/records.ts";
import { openEmergencies } from "#shared/model/condition.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Movement } from "#shared/planning/movements.ts";
import { declareEmergency } from "#shared/subjects/conditions/record-condition.ts";
import { type Settlement, settlement } from "#shared/subjects/contract/attention.ts";
import { recordCall } from "./commands.ts";
import type { TrainCall } from "./state.ts";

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
