import type { DiagramState } from "#shared/model/diagram-state.ts";
import { ALL_SUBJECTS, emptyDiagram } from "./commands.ts";

/**
 * Consecutive days' states as one, to draw a sheet that is continuous across midnight. Each thing is as the last day
 * to have it left it. It is not what is in effect: only the last day's state says that.
 */
export function acrossDays(days: readonly DiagramState[]): DiagramState {
  const [first = emptyDiagram(), ...later] = days;
  return later.reduce((before, day) => {
    const parts = Object.keys(day) as (keyof DiagramState)[];
    const merged = parts.map((part) => ({ [part]: { ...before[part], ...day[part] } }));
    return Object.assign({}, ...merged, ...ALL_SUBJECTS.map((subject) => subject.acrossMidnight?.(before, day)));
  }, first);
}
