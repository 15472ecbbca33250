export interface ConditionsState {
  conditions: Record<string, never>;
}

export const noConditions = (): ConditionsState => ({ conditions: {} });
