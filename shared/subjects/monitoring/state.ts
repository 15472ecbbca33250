import type { Instant } from "#shared/base/units.ts";
import type { Point } from "#shared/network/network.ts";

export const CALL_REASONS = ["overdue", "timer", "speed"] as const;

/** Manual 2.8, 31: a call to a train's Operator. */
export interface TrainCall {
  id: string;
  train: string;
  number: string;
  reason: (typeof CALL_REASONS)[number];
  answered: boolean;
  at: Instant;
  /** When the train is next to be heard from. */
  expected?: Instant;
  note?: string;
  /** The train's last reported position, where the call is noted on the sheet. */
  near?: Point;
  entry: number;
}

export interface DutyDone {
  at: Instant;
  by: string;
  note?: string;
}

declare module "#shared/model/diagram-state.ts" {
  interface DiagramState {
    trainCalls: Record<string, TrainCall>;
    /** By local instruction, when it was last done. */
    dutiesDone: Record<string, DutyDone>;
  }
}
