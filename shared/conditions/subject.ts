import type { Subject } from "../record/subject.ts";
import { adviseTrain, coverRestriction } from "./advise-train.ts";
import { clearCondition, completeAction, strikeCondition, updateCondition } from "./amend-condition.ts";
import { conditionAttention } from "./attention.ts";
import { conditionBriefing, conditionFindings } from "./briefing.ts";
import { carriedConditions } from "./carry-over.ts";
import { declareEmergency, recordCondition } from "./record-condition.ts";

export const conditions: Subject = {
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
  carryOver: (state, midnight) => ({ conditions: carriedConditions(state, midnight) }),
  briefing: conditionBriefing,
  findings: conditionFindings,
  attention: conditionAttention,
};
