import type { Span } from "../network/network.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import type { Run } from "../timetable/run.ts";
import { type Condition, openConditions } from "./condition.ts";
import { KINDS } from "./kinds.ts";
import { fouls } from "./site.ts";

/** Manual 2.6: whether a train knows of a restriction. `isIt` tells it from the others that the record names. */
export function knowsOf(
  condition: Condition,
  isIt: (named: { train: string; number: string }) => boolean,
  metro: boolean,
): boolean {
  if (condition.advised.some((advice) => advice.entry > condition.stated && isIt(advice))) return true;
  return condition.covers.some(({ by, enRoute }) => (by === "work-orders" || metro) && !enRoute.some(isIt));
}

/**
 * Manual 2.6: the restrictions on a length of track that a train has still to be told of. Without the `schedule` no
 * train is known to be a metro service, so the metro operator's word covers none.
 */
export function restrictionsToAdvise(
  state: DiagramState,
  trainNumber: string,
  span: Span,
  schedule: readonly Run[] = [],
): Condition[] {
  const isNumber = (number: string) => number.toUpperCase() === trainNumber.toUpperCase();
  const isIt = ({ train, number }: { train: string; number: string }) =>
    isNumber(number) && !state.trains[train]?.finished;
  const metro = schedule.some((run) => run.kind === "metro" && isNumber(run.train));
  return openConditions(state).filter(
    (condition) =>
      KINDS[condition.kind].advise &&
      condition.site &&
      fouls(span, condition.site.span) &&
      !knowsOf(condition, isIt, metro),
  );
}
