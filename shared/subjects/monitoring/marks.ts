import { memoize } from "#shared/base/memoize.ts";
import { clockTime } from "#shared/base/time/days.ts";
import {
  type LegendRow,
  labelAt,
  type Mark,
  type MarkGroup,
  type MarkSource,
  sampleSpot,
  type Writing,
} from "#shared/drawing/mark.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import type { TrainCall } from "./state.ts";

const ENDORSED: Record<TrainCall["reason"], string> = { overdue: "called", timer: "timer call", speed: "fast run" };

/** Manual 2.2, 31: a call is noted on the diagram, with a tick if it was answered. */
function callMark({ number, reason, answered }: Pick<TrainCall, "number" | "reason" | "answered">, at: Spot): Mark {
  const small = (text: string): Writing => ({ text, ink: "black", size: "small" });
  return labelAt(at, [`${number} ${ENDORSED[reason]}`, answered ? "✓" : "no answer"].map(small), "train", "below");
}

const groupOf = memoize((call: TrainCall, zone: string): MarkGroup | [] => {
  if (!call.near) return [];
  const outcome = `${call.answered ? "Contact made" : "No answer"} at ${clockTime(call.at, zone)}`;
  return {
    id: call.train,
    title: `Train ${call.number}`,
    description: `${[outcome, call.note].filter(Boolean).join(": ")}.`,
    marks: [callMark(call, { ...call.near, time: call.at })],
  };
});

export const callMarks: MarkSource = ({ state, network }) =>
  Object.values(state.trainCalls).flatMap((call) => groupOf(call, network.timeZone));

export const CALL_LEGEND: LegendRow[] = [
  {
    section: "Trains",
    name: "A call to an overdue train, answered",
    clause: "2.8",
    marks: [callMark({ number: "231", reason: "overdue", answered: true }, sampleSpot(0.5, 0.3))],
  },
];
