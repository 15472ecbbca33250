import { openEmergencies } from "../conditions/condition.ts";
import type { Movement } from "../conditions/movements.ts";
import { remembered } from "../diagram/remembered.ts";
import type { Point, Span } from "../network/network.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import type { Settlement } from "./item.ts";
import type { TrainCall } from "./state.ts";

const byTrain = remembered((calls: DiagramState["trainCalls"]) => {
  const index = new Map<string, TrainCall[]>();
  for (const call of Object.values(calls)) index.set(call.train, [...(index.get(call.train) ?? []), call]);
  return index;
});

/** In the order in which they were made. */
export const callsTo = (state: DiagramState, train: string): TrainCall[] =>
  byTrain(state.trainCalls)
    .get(train)
    ?.toSorted((a, b) => a.entry - b.entry) ?? [];

export const spotSpan = ({ line, metres }: Point): Span => ({ line, from: metres, to: metres });

export const contactMade = (train: string, reason: TrainCall["reason"], label = "Contact made"): Settlement => ({
  label,
  command: "record-call",
  body: { train, reason, answered: true },
});

export const emergencyFor = ({ number }: Movement, note: string): Settlement => ({
  label: "Declare emergency",
  command: "declare-emergency",
  body: { train: number, note },
});

/** Once an emergency names a train, its timers have done their work. */
export const isInEmergency = (state: DiagramState, { number }: Movement): boolean =>
  openEmergencies(state).some(({ particulars }) => particulars.train === number);
