import { type Condition, isOpenCondition } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { type Approach, approaching, type Outlook } from "#shared/planning/movements.ts";
import { knowsOf } from "./advice.ts";

/** Manual 2.6: the trains "still to be advised" of a restriction, soonest first. */
export function stillToAdvise(outlook: Outlook, condition: Condition): Approach[] {
  const { kind, site, from } = condition;
  if (!site || !CONDITION_KINDS[kind].advise || !isOpenCondition(condition)) return [];
  return approaching(outlook, { ...site, from }).filter(
    ({ movement }) => !knowsOf(outlook.state, condition, { ...movement, metro: movement.kind === "metro" }),
  );
}
