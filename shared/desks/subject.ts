import { keeping, type Subject } from "../record/subject.ts";
import { DAY_MS } from "../time/units.ts";
import { acknowledgeAudit, auditAttention, auditDiagram, awaitsController } from "./audit.ts";
import { endMandate, grantMandate } from "./mandates.ts";

export const desks: Subject = {
  commands: [grantMandate, endMandate, auditDiagram, acknowledgeAudit],
  carryOver: ({ mandates, audits }, { now }) => ({
    mandates: keeping(mandates, ({ ended = now }) => ended > now - DAY_MS),
    audits: keeping(audits, (audit) => awaitsController(audit) || audit.spot.time >= now),
  }),
  attention: auditAttention,
};
