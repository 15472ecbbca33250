import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { memoize } from "#shared/base/memoize.ts";
import { DAY_MS, HOUR_MS, type Instant } from "#shared/base/units.ts";
import { type Condition, hasLooseEnds, inEffect, openActions } from "#shared/model/condition.ts";
import { conditionTitle } from "#shared/model/condition-words.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { isRunning } from "#shared/model/train.ts";
import { type Midnight, mergeById, notCarriedOver, type Subject, titled } from "#shared/subjects/contract/subject.ts";
import { adviseTrain, coverRestriction } from "./advise-train.ts";
import { clearCondition, completeAction, strikeCondition, updateCondition } from "./amend-condition.ts";
import { conditionAttention } from "./attention.ts";
import { conditionBriefing, conditionFindings } from "./briefing.ts";
import { conditionGroups } from "./condition-marks.ts";
import { isolationMarks } from "./isolation-marks.ts";
import { conventionLegend } from "./legend.ts";
import { conditionPacking } from "./packing.ts";
import { declareEmergency, recordCondition } from "./record-condition.ts";

/** Advice to a train that never appears must not pass for advice to the next day's train of that number. */
const ADVICE_WAITS_MS = 3 * HOUR_MS;

/** A restriction may stand for months, so it keeps only the trains that are still to come past it. */
function withoutPastTrains(condition: Condition, { trains }: DiagramState, now: Instant): Condition {
  const stillToCome = (id: string, waits: boolean) => {
    const train = trains[id];
    return (train && isRunning(train)) || (!train?.finished && waits);
  };
  return {
    ...condition,
    advised: condition.advised.filter(({ train, at }) => stillToCome(train, now - at < ADVICE_WAITS_MS)),
    covers: condition.covers.map((cover) => ({
      ...cover,
      enRoute: cover.enRoute.filter(({ train }) => stillToCome(train, now - cover.at < DAY_MS)),
    })),
  };
}

/** Manual 2.2, 3.8.1. What has ended stays while it has actions open, and for a time if nobody logged it. */
export function carriedConditions(state: DiagramState, { now, briefingSince }: Midnight): DiagramState["conditions"] {
  const carried = Object.values(state.conditions).filter(
    (condition) =>
      inEffect(condition, now) ||
      condition.revised > briefingSince ||
      openActions(condition).length > 0 ||
      (hasLooseEnds(condition) && now - (condition.cleared?.at ?? now) < RECORD_LIMITS.factAgeMs),
  );
  return Object.fromEntries(carried.map((condition) => [condition.id, withoutPastTrains(condition, state, now)]));
}

/** A restriction carries over without the trains that have gone by. Their Ⓐ marks are still yesterday's ink. */
const mergeCondition = memoize((later: Condition, earlier: Condition): Condition => {
  const missing = notCarriedOver(earlier.advised, later.advised);
  return missing.length === 0 ? later : { ...later, advised: [...missing, ...later.advised] };
});

export const conditions = {
  commands: [
    recordCondition,
    declareEmergency,
    updateCondition,
    completeAction,
    adviseTrain,
    coverRestriction,
    clearCondition,
    strikeCondition,
  ],
  empty: () => ({ conditions: {} }),
  carryOver: (state, midnight) => ({ conditions: carriedConditions(state, midnight) }),
  briefing: conditionBriefing,
  findings: conditionFindings,
  attention: conditionAttention,
  acrossMidnight: (earlier, later) => ({ conditions: mergeById(earlier.conditions, later.conditions, mergeCondition) }),
  things: (state) => titled(state.conditions, conditionTitle),
  marks: (context) => [...conditionGroups(context), ...isolationMarks(context)],
  paintOrder: 2,
  legend: conventionLegend,
  packings: [conditionPacking],
} satisfies Subject;
