import type { Situation } from "#shared/model/command.ts";
import { type Advice, type Condition, openConditions } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { findTrain, sameNumber } from "#shared/model/find-train.ts";
import { scheduledRun } from "#shared/model/train.ts";
import type { Span } from "#shared/network/network.ts";
import { fouls } from "#shared/network/site.ts";
import type { Run } from "#shared/network/timetable/run.ts";

/** A train's number, and the id of the journey meant if that is known. */
interface Asked {
  id?: string;
  number: string;
  metro?: boolean;
}

const names = (asked: Asked, { train, number }: Pick<Advice, "train" | "number">) =>
  asked.id === undefined ? sameNumber(number, asked.number) : train === asked.id;

/** Advice lapses when the restriction is changed, and when the train ends its run. */
export const wasAdvised = (state: DiagramState, { advised, stated }: Condition, asked: Asked): boolean =>
  advised.some(
    (advice) => names(asked, advice) && advice.entry > Math.max(stated, state.trains[advice.train]?.finished ?? 0),
  );

/** Manual 2.6: whether a train knows of a restriction, from the controller or from its own papers. */
export const knowsOf = (state: DiagramState, condition: Condition, asked: Asked): boolean =>
  wasAdvised(state, condition, asked) ||
  condition.covers.some(
    ({ by, enRoute }) =>
      (by === "work-orders" || asked.metro) &&
      !enRoute.some((one) => names(asked, one) && !state.trains[one.train]?.finished),
  );

/**
 * Manual 2.6: the restrictions on a length of track that a train has still to be told of. Pass the situation as `when`
 * to tell two days' trains of one number apart, and to know a metro service for one.
 */
export function restrictionsToAdvise(
  state: DiagramState,
  trainNumber: string,
  span: Span,
  when?: Pick<Situation, "schedule" | "now">,
): Condition[] {
  const id = when && findTrain({ state, schedule: when.schedule }, trainNumber, when.now)?.id;
  const metro = !!when && id !== undefined && scheduledRun(when.schedule, id)?.kind === "metro";
  return openConditions(state).filter(
    (condition) =>
      CONDITION_KINDS[condition.kind].advise &&
      condition.site &&
      fouls(span, condition.site.span) &&
      !knowsOf(state, condition, { id, number: trainNumber, metro }),
  );
}

/** Manual 2.6: the ways of advising many trains at once that a condition lacks. Only a metro has a metro operator. */
export const coversToOffer = ({ covers }: Condition, schedule: readonly Run[]) =>
  (["work-orders", "metro-operator"] as const)
    .filter((by) => !covers.some((cover) => cover.by === by))
    .filter((by) => by === "work-orders" || schedule.some(({ kind }) => kind === "metro"));
