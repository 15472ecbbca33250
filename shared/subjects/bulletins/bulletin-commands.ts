import { z } from "zod";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { idText, lineText, nameText, noteText } from "#shared/base/limits/text.ts";
import { forbidden, OUR_RULE, refuse, requireRoom } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { may, type Person } from "#shared/ledger/roles.ts";
import { type Bulletin, bulletinNamed, bulletinTitle, markPlotted } from "#shared/model/bulletin.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { requireHolderOfAny } from "#shared/model/duty.ts";
import { requireEndAhead, requireRecentStart } from "#shared/model/period.ts";
import { standingWork } from "#shared/model/planned-work.ts";

/** Planners and Network Control Managers hold no area. */
export const plansAnywhere = ({ who }: { who: Person }): boolean =>
  who.roles.includes("planner") || may(who, "manage-desks");

/** Manual 4.1: a special bulletin may set a rule aside, so it is not a planner's to issue. */
function requireIssuer(situation: Situation, kind: Bulletin["kind"]): void {
  const { who } = situation;
  if (kind === "information" ? plansAnywhere(situation) : may(who, "manage-desks")) return;
  if (!may(who, "control"))
    throw forbidden("not-allowed", "A special bulletin is for the Train Controller or the Network Control Manager.");
  requireHolderOfAny(situation);
}

export const issueBulletin = command({
  name: "issue-bulletin",
  summary: "Put an information or special bulletin on the record (manual 4)",
  permission: "plan-work",
  body: z.strictObject({
    kind: z.enum(["information", "special"]),
    number: nameText,
    text: noteText,
    from: instantText.optional(),
    until: instantText,
  }),
  decide(body, situation) {
    const { state, now, newId: id } = situation;
    const fact = { ...body, id, from: body.from ?? now };
    requireIssuer(situation, fact.kind);
    requireRecentStart(fact.from, now);
    requireEndAhead(fact, now);
    const all = Object.values(state.bulletins);
    requireRoom(all.length, CONDITION_LIMITS.bulletins, "bulletins on a diagram");
    const same = all.find(
      ({ kind, number, cancelled, until }) => kind === fact.kind && number === fact.number && !cancelled && until > now,
    );
    if (same)
      throw refuse(OUR_RULE, "bulletin-exists", `${bulletinTitle(same)} is already on the record.`, {
        field: "number",
        conflicts: [same.id],
      });
    return { fact, id };
  },
  apply(state, fact, { n, by }) {
    state.bulletins[fact.id] = { ...fact, reissues: 0, plotted: false, by: by.name, revised: n };
  },
  describe: ({ text, from, until }, { time }) => ({
    action: "Bulletin issued",
    details: [text, `${time(from)} to ${time(until)}`],
  }),
});

export const reissueBulletin = command({
  name: "reissue-bulletin",
  summary: "Reissue an information bulletin under its next letter (manual 4.3.1)",
  permission: "plan-work",
  body: z.strictObject({ bulletin: idText, text: noteText }),
  decide({ bulletin, text }, situation) {
    const { id, kind } = bulletinNamed(situation.state, bulletin);
    requireIssuer(situation, kind);
    if (kind === "special")
      throw refuse("4.3.1", "special-not-reissued", "Only information bulletins are reissued.", {
        remedy: "Cancel it and issue another.",
      });
    return { fact: { id, text } };
  },
  apply(state, { id, text }, { n }) {
    const bulletin = state.bulletins[id];
    if (bulletin) Object.assign(bulletin, { text, reissues: bulletin.reissues + 1, plotted: false, revised: n });
  },
  describe: ({ id, text }) => ({ action: "Bulletin reissued", about: id, details: text }),
});

export const checkBulletin = command({
  name: "check-bulletin",
  summary: "Record that the diagram shows all that a bulletin has to plot (manual 3.8.1)",
  permission: "control",
  body: z.strictObject({ bulletin: idText }),
  decide({ bulletin }, situation) {
    requireHolderOfAny(situation);
    return { fact: { id: bulletinNamed(situation.state, bulletin).id } };
  },
  apply: (state, { id }) => markPlotted(state, id),
  describe: ({ id }) => ({ action: "Bulletin checked against the sheet", about: id }),
});

export const cancelBulletin = command({
  name: "cancel-bulletin",
  summary: "Cancel a bulletin",
  permission: "plan-work",
  body: z.strictObject({ bulletin: idText, reason: lineText }),
  decide({ bulletin, reason }, situation) {
    const found = bulletinNamed(situation.state, bulletin);
    requireIssuer(situation, found.kind);
    const conflicts = standingWork(situation.state)
      .filter((work) => work.bulletin === found.id && work.until > situation.now)
      .map(({ id }) => id);
    if (conflicts.length > 0)
      throw refuse("4.2.2", "work-stands", `${bulletinTitle(found)} still has work plotted.`, {
        remedy: "Cancel that work first.",
        conflicts,
      });
    return { fact: { id: found.id, reason } };
  },
  apply(state, { id, reason }, { n, by, happenedAt }) {
    const bulletin = state.bulletins[id];
    if (bulletin) Object.assign(bulletin, { cancelled: { at: happenedAt, by: by.name, reason }, revised: n });
  },
  describe: ({ id, reason }) => ({ action: "Bulletin cancelled", about: id, details: reason }),
});
