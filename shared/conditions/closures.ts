import { standingWork, WORK_KINDS, workTitle } from "../bulletins/planned-work.ts";
import type { Span } from "../network/network.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import type { Instant } from "../time/units.ts";
import { openConditions } from "./condition.ts";
import { KINDS } from "./kinds.ts";
import { fouls, type Main } from "./site.ts";
import { conditionTitle } from "./wording.ts";

/** Track that is barred, by a condition or by planned work. */
export interface Closure {
  id: string;
  /** "Slip or washout at 31.25 km" */
  title: string;
  span: Span;
  /** Only this main is barred. */
  main?: Main;
  from: Instant;
  /** Infinite while it waits for a clearance. */
  until: Instant;
}

/** Track that `closes` to every train (manual 2.3, 19), or is `dead` to electric ones (27), now or as planned. */
export function barredTrack(state: DiagramState, how: "closes" | "dead"): Closure[] {
  const unplanned = openConditions(state).flatMap((condition) => {
    const { id, kind, site, from } = condition;
    if (!site || !KINDS[kind][how]) return [];
    return { id, title: conditionTitle(condition), span: site.span, main: site.main, from, until: Infinity };
  });
  const planned = standingWork(state).flatMap((work) => {
    const { id, kind, site, from, until } = work;
    return WORK_KINDS[kind][how] ? { id, title: workTitle(work), span: site.span, main: site.main, from, until } : [];
  });
  return [...unplanned, ...planned];
}

/** What makes any of a length of track impassable at a time. A reported closure holds from the moment it is inked. */
export const closuresAlong = (state: DiagramState, span: Span, at: Instant): Closure[] =>
  barredTrack(state, "closes").filter(
    (closure) =>
      fouls(span, closure.span) && (closure.until === Infinity || (closure.from <= at && at < closure.until)),
  );
