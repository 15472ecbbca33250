import { conditionTitle } from "#shared/model/condition-words.ts";
import { mergeById, type Subject, titled } from "#shared/subjects/contract/subject.ts";
import { adviseTrain, coverRestriction } from "./advise-train.ts";
import { clearCondition, completeAction, strikeCondition, updateCondition } from "./amend-condition.ts";
import { conditionAttention } from "./attention.ts";
import { conditionBriefing, conditionFindings } from "./briefing.ts";
import { carriedConditions, mergeCondition } from "./carry-over.ts";
import { conditionGroups } from "./condition-marks.ts";
import { isolationMarks } from "./isolation-marks.ts";
import { conventionLegend } from "./legend.ts";
import { conditionPacking } from "./packing.ts";
import { declareEmergency, recordCondition } from "./record-condition.ts";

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
  legend: conventionLegend,
  packings: [conditionPacking],
} satisfies Subject;
