import { type AttentionState, noAttention } from "../attention/state.ts";
import { type BulletinsState, noBulletins } from "../bulletins/state.ts";
import { type MarginState, noMargin } from "../margin/state.ts";
import type { Condition } from "./condition.ts";

export interface ConditionsState extends BulletinsState, MarginState, AttentionState {
  conditions: Record<string, Condition>;
}

export const noConditions = (): ConditionsState => ({
  conditions: {},
  ...noBulletins(),
  ...noMargin(),
  ...noAttention(),
});
