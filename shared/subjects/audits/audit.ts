import { z } from "zod";
import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { idText, lineText, slugText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, pastLimit, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { DAY_MS, type Instant } from "#shared/base/units.ts";
import { command } from "#shared/model/command.ts";
import { areasHere, requireHolderAt } from "#shared/model/duty.ts";
import { locate, locationSchema, pointName } from "#shared/network/location.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";

/** Manual 2.2, 3.4: the Network Control Manager's purple pen. */
export interface Audit {
  id: string;
  text: string;
  spot: Spot;
  by: string;
  at: Instant;
  /** The controller is asked to put something right. */
  toMend?: true;
  acknowledged?: { by: string; at: Instant };
}

declare module "#shared/model/diagram-state.ts" {
  interface DiagramState {
    audits: Record<string, Audit>;
  }
}

export const awaitsController = (audit: Audit): boolean => !!audit.toMend && !audit.acknowledged;

export const auditDiagram = command({
  name: "audit-diagram",
  summary: "Write on the sheet in purple, as the Network Control Manager (manual 3.4)",
  permission: "manage-desks",
  body: z.strictObject({
    text: lineText,
    line: slugText,
    at: locationSchema,
    time: instantText.optional().describe("Where on the sheet it is written. Now, if none is given"),
    toMend: z.boolean().optional().describe("The controller is asked to put something right, and to acknowledge it"),
  }),
  decide({ text, line, at, time, toMend }, situation) {
    const { state, network, now, newId: id } = situation;
    const spot = { ...locate(network, line, at), time: time ?? now };
    areasHere(situation, spot);
    if (Math.abs(spot.time - now) > DAY_MS)
      throw invalid("time-too-far", "An audit is written within 24 hours of now.", "time");
    if (Object.keys(state.audits).length >= DESK_LIMITS.auditsInDay)
      throw pastLimit(`A sheet holds at most ${DESK_LIMITS.auditsInDay} audit notes.`);
    return { fact: { id, text, spot, toMend: toMend || undefined }, id, happenedAt: Math.min(spot.time, now) };
  },
  apply(state, fact, { by, recordedAt }) {
    state.audits[fact.id] = { ...fact, by: by.name, at: recordedAt };
  },
  describe: ({ text, spot, toMend }, { network, time }) => ({
    action: "Diagram audited",
    details: [text, `at ${pointName(network, spot)} ${time(spot.time)}`, toMend && "to be put right"],
  }),
});

export const acknowledgeAudit = command({
  name: "acknowledge-audit",
  summary: "Record that you have seen what an audit asks you to put right",
  permission: "control",
  reachesBack: "amends",
  body: z.strictObject({ audit: idText }),
  decide(fact, situation) {
    const audit = situation.state.audits[fact.audit];
    if (!audit) throw invalid("unknown-audit", "There is no such audit note on today's sheet.", "audit");
    requireHolderAt(situation, audit.spot);
    if (!awaitsController(audit)) throw refuse(OUR_RULE, "not-waiting", "That audit note needs no answer.");
    return { fact };
  },
  apply(state, fact, { by, recordedAt }) {
    const audit = state.audits[fact.audit];
    if (audit) audit.acknowledged = { by: by.name, at: recordedAt };
  },
  describe: ({ audit }) => ({ action: "Audit acknowledged", about: audit }),
});

export const auditAttention = ({ state }: Outlook): AttentionItem[] =>
  Object.values(state.audits)
    .filter(awaitsController)
    .map(({ id, by, text, spot, at }) => ({
      id: `audit/${id}`,
      priority: 6,
      text: `Audit by ${by}: ${text}`,
      action: "Put it right",
      about: id,
      spans: [spotSpan(spot)],
      due: at,
      settle: settlement("Acknowledge", acknowledgeAudit, { audit: id }),
    }));
