import { attention } from "../attention/subject.ts";
import { bulletins } from "../bulletins/subject.ts";
import { margin } from "../margin/subject.ts";
import type { Subject } from "../record/subject.ts";
import { adviseTrain, coverRestriction } from "./advise-train.ts";
import { clearCondition, completeAction, strikeCondition, updateCondition } from "./amend-condition.ts";
import { conditionAttention } from "./attention.ts";
import { conditionBriefing, conditionFindings } from "./briefing.ts";
import { carriedConditions } from "./carry-over.ts";
import { declareEmergency, recordCondition } from "./record-condition.ts";

const own: Subject = {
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

const parts = [own, bulletins, margin, attention];

export const conditions: Subject = {
  commands: parts.flatMap((part) => part.commands),
  carryOver: (state, midnight) => Object.assign({}, ...parts.map((part) => part.carryOver(state, midnight))),
  briefing: (scope) => parts.flatMap((part) => part.briefing?.(scope) ?? []),
  findings: (scope) => parts.flatMap((part) => part.findings?.(scope) ?? []),
  attention: (outlook) => parts.flatMap((part) => part.attention?.(outlook) ?? []),
};
