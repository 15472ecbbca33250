import { filterValues } from "#shared/base/records.ts";
import { type Subject, titled } from "#shared/subjects/contract/subject.ts";
import { acknowledgeAudit, auditAttention, auditDiagram, awaitsController } from "./audit.ts";
import { AUDIT_LEGEND, auditMarks } from "./marks.ts";

export const audits = {
  commands: [auditDiagram, acknowledgeAudit],
  empty: () => ({ audits: {} }),
  carryOver: ({ audits }, { now }) => ({
    audits: filterValues(audits, (audit) => awaitsController(audit) || audit.spot.time >= now),
  }),
  attention: auditAttention,
  things: ({ audits }) => titled(audits, ({ by }) => `Audit by ${by}`),
  marks: auditMarks,
  paintOrder: 5,
  legend: AUDIT_LEGEND,
} satisfies Subject;
