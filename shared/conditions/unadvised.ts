import type { Outlook } from "../attention/item.ts";
import { knowsOf } from "./advice.ts";
import { type Condition, isOpen } from "./condition.ts";
import { KINDS } from "./kinds.ts";
import { type Approach, approaching } from "./movements.ts";

/** Manual 2.6: the trains "still to be advised" of a restriction, soonest first. */
export function stillToAdvise(outlook: Outlook, condition: Condition): Approach[] {
  const { kind, site, from } = condition;
  if (!site || !KINDS[kind].advise || !isOpen(condition)) return [];
  return approaching(outlook, { ...site, from }).filter(
    ({ movement }) => !knowsOf(outlook.state, condition, { ...movement, metro: movement.kind === "metro" }),
  );
}
