import { z } from "zod";
import type { AttentionItem, Outlook } from "../attention/item.ts";
import { areasHere, requireHolderAt } from "../control/duty.ts";
import { DESK_LIMITS } from "../limits/desks.ts";
import { idText, lineText, slugText } from "../limits/text.ts";
import { locate, locationSchema } from "../network/location.ts";
import { spanBetween } from "../network/lookup.ts";
import { command } from "../record/command.ts";
import { invalid, OUR_RULE, pastLimit, refuse } from "../record/refusal.ts";
import { instantText } from "../time/schemas.ts";
import { DAY_MS } from "../time/units.ts";
import type { Audit } from "./state.ts";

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
});

export const acknowledgeAudit = command({
  name: "acknowledge-audit",
  summary: "Record that you have seen what an audit asks you to put right",
  permission: "control",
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
      spans: [spanBetween(spot.line, spot.metres, spot.metres)],
      due: at,
      settle: { label: "Acknowledge", command: "acknowledge-audit", body: { audit: id } },
    }));
