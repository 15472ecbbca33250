import type { Condition } from "./condition.ts";

export interface ConditionsState {
  conditions: Record<string, Condition>;
}

export const noConditions = (): ConditionsState => ({ conditions: {} });
