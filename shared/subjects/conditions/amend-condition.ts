import { z } from "zod";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { idText, lineText, nameText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, refuse, requireRoom } from "#shared/base/refusal.ts";
import { sameJson } from "#shared/ledger/entry.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import { type Condition, isOpenCondition, openActions } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { conditionTitle, describeParticulars, particularsText } from "#shared/model/condition-words.ts";
import { requireHolderOfSite } from "#shared/model/duty.ts";
import { PARTICULAR_NAMES, type Particulars, particularsSchema } from "#shared/model/particulars.ts";
import { siteOf, siteSchema, siteText } from "#shared/network/site.ts";
import { addCondition, checkedParticulars, type NewCondition, requireRoomForCondition } from "./record-condition.ts";

/** A condition that the sender may write to. */
export function heldCondition(situation: Situation, id: string): Condition {
  const condition = situation.state.conditions[id];
  if (!condition) throw invalid("unknown-condition", "There is no such condition on today's sheet.", "condition");
  requireHolderOfSite(situation, condition.site);
  if (condition.struck) throw refuse("2.1", "condition-struck", `${conditionTitle(condition)} was struck through.`);
  return condition;
}

export function requireOpenCondition(condition: Condition): void {
  if (!isOpenCondition(condition))
    throw refuse(OUR_RULE, "condition-ended", `${conditionTitle(condition)} has already ended.`);
}

const REMOVABLE = { ...PARTICULAR_NAMES, logNumber: "Log number" };
const removable = z.enum([...particularsSchema.keyof().options, "logNumber"]);

export const updateCondition = command({
  name: "update-condition",
  summary: "Change a condition's particulars, or record its log number, an action, or that the NCM was told",
  permission: "control",
  body: z.strictObject({
    condition: idText,
    ...particularsSchema.shape,
    site: siteSchema.optional(),
    logNumber: nameText.optional(),
    /** What was recorded in error and has nothing to take its place. A field that is merely left out stays as it is. */
    remove: z.array(removable).max(removable.options.length).optional(),
    ncmTold: z.literal(true).optional(),
    /** Whether a heat alarm has returned to normal. */
    eased: z.boolean().optional(),
    action: lineText.optional(),
    /** Advice was recorded in error. All of it is crossed out, so that no train is wrongly taken to know. */
    adviseAgain: z.literal(true).optional(),
  }),
  decide({ condition: id, site: where, ncmTold, eased, action, adviseAgain, remove = [], ...fields }, situation) {
    const { logNumber, ...given } = fields;
    const both = remove.find((field) => fields[field] !== undefined);
    if (both) throw invalid("malformed", `${REMOVABLE[both]} is both given and removed.`, both);
    const condition = heldCondition(situation, id);
    const stated = Object.entries(given).filter(([, value]) => value !== undefined);
    const merged: Particulars = { ...condition.particulars, ...Object.fromEntries(stated) };
    for (const field of remove) if (field !== "logNumber") delete merged[field];
    const removed = [...new Set(remove)].filter(
      (field) => (field === "logNumber" ? condition.logNumber : condition.particulars[field]) !== undefined,
    );
    const changed = !sameJson(merged, condition.particulars);
    if (changed || where || adviseAgain || eased !== undefined) requireOpenCondition(condition);
    if (changed)
      requireRoom(condition.formerly.length, CONDITION_LIMITS.changesOfCondition, "changes to one condition");
    if (action) requireRoom(condition.actions.length, CONDITION_LIMITS.actionsOfCondition, "actions on one condition");
    if (where && condition.site)
      throw refuse("2.1", "already-drawn", "What is drawn cannot be moved.", {
        remedy: "Strike it through and draw it again.",
      });
    if (eased !== undefined && condition.kind !== "heat-restriction")
      throw invalid("not-a-heat-alarm", "Only a heat restriction has an alarm that returns to normal.", "eased");
    const changes = {
      particulars: changed ? checkedParticulars(condition.kind, merged) : undefined,
      site: where && siteOf(situation, where),
      logNumber: logNumber === condition.logNumber ? undefined : logNumber,
      removed: removed.length > 0 ? removed : undefined,
      ncmTold: condition.ncmTold === undefined ? ncmTold : undefined,
      eased,
      action,
    };
    // Manual 2.6: a train that was told something else has not been told this.
    const restated = (changed || adviseAgain) && CONDITION_KINDS[condition.kind].advise;
    if (!restated && Object.values(changes).every((change) => change === undefined))
      throw invalid("no-change", "That changes nothing.");
    return { fact: { id, ...changes, restated } };
  },
  apply: (state, fact, entry) =>
    revise(state.conditions[fact.id], entry, (condition) => {
      if (fact.particulars) {
        condition.formerly.push(condition.particulars);
        condition.particulars = fact.particulars;
      }
      if (fact.restated) Object.assign(condition, { stated: entry.n, covers: [] });
      if (fact.site) condition.site = fact.site;
      if (fact.logNumber) condition.logNumber = fact.logNumber;
      if (fact.removed?.includes("logNumber")) delete condition.logNumber;
      if (fact.ncmTold) condition.ncmTold = entry.happenedAt;
      if (fact.eased) condition.eased = entry.happenedAt;
      if (fact.eased === false) delete condition.eased;
      if (fact.action) condition.actions.push({ text: fact.action });
    }),
  describe: ({ id, particulars, site, logNumber, removed = [], ncmTold, eased, action, restated }, say) => ({
    action: "Condition updated",
    about: id,
    details: [
      particulars && describeParticulars(particulars, say),
      site && siteText(site),
      logNumber && `log number ${logNumber}`,
      ...removed.map((field) => `${REMOVABLE[field].toLowerCase()} removed`),
      ncmTold && "NCM told",
      eased !== undefined && `the alarm is ${eased ? "back to normal" : "on again"}`,
      action && `to do: ${action}`,
      restated && "trains to be advised again",
    ],
  }),
});

export const completeAction = command({
  name: "complete-action",
  summary: "Tick off one of a condition's open actions, by its place in the list",
  permission: "control",
  body: z.strictObject({ condition: idText, action: z.int().min(0).max(CONDITION_LIMITS.actionsOfCondition) }),
  decide({ condition: id, action }, situation) {
    if (!openActions(heldCondition(situation, id)).some(({ index }) => index === action))
      throw invalid("unknown-action", "That is not one of its open actions.", "action");
    return { fact: { id, action } };
  },
  apply: (state, fact, entry) =>
    revise(state.conditions[fact.id], entry, ({ actions }) => {
      const action = actions[fact.action];
      if (action) action.done = { at: entry.happenedAt, by: entry.by.name };
    }),
  describe: ({ id, action }, { state }) => ({
    action: "Action done",
    about: id,
    details: state.conditions[id]?.actions[action]?.text,
  }),
});

const clearance = z.strictObject({
  condition: idText,
  /** Who said that the line is clear and safe. */
  clearedBy: nameText.optional(),
  /** What came with the clearance. Saying "none" is part of it. */
  restriction: z
    .union([z.literal("none"), z.strictObject(particularsSchema.pick({ speedKmh: true, note: true }).shape)])
    .optional(),
});

/** Manual 3.6: a closed line opens on a named person's word, subject to whatever they attach to it. */
function restrictionFollowing(
  { kind, site }: Condition,
  { clearedBy, restriction }: z.output<typeof clearance>,
  situation: Situation,
): NewCondition | undefined {
  if (site && CONDITION_KINDS[kind].closes) {
    if (!clearedBy)
      throw refuse("3.6", "clearance-unnamed", "Name who said that the line is clear and safe.", {
        field: "clearedBy",
      });
    if (!restriction)
      throw refuse(
        "3.6",
        "restriction-unasked",
        "Say what restriction comes with the clearance, or that there is none.",
        { field: "restriction" },
      );
  }
  if (!restriction || restriction === "none") return undefined;
  if (!site) throw invalid("no-site", "Record where it is before attaching a restriction.", "restriction");
  requireRoomForCondition(situation);
  const follows = restriction.speedKmh ? "speed-restriction" : "special-restriction";
  const particulars = checkedParticulars(follows, restriction);
  return { id: situation.newId, kind: follows, site, from: situation.now, particulars, actions: [] };
}

export const clearCondition = command({
  name: "clear-condition",
  summary: "End a condition. A closed line needs who gave the clearance, and any restriction (manual 3.6)",
  permission: "control",
  body: clearance,
  decide(body, situation) {
    const condition = heldCondition(situation, body.condition);
    requireOpenCondition(condition);
    const restriction = restrictionFollowing(condition, body, situation);
    return { fact: { id: condition.id, by: body.clearedBy, restriction }, id: restriction?.id };
  },
  apply(state, { id, by, restriction }, entry) {
    revise(state.conditions[id], entry, (condition) => {
      condition.cleared = { at: entry.happenedAt, by, subjectTo: restriction?.id };
    });
    if (restriction) addCondition(state, restriction, entry);
  },
  describe: ({ id, by, restriction }, { name, thing }) => ({
    action: "Condition cleared",
    about: id,
    details: [
      by && `clear and safe, by ${name("person", by)}`,
      restriction && `subject to ${thing(restriction.id)}: ${particularsText(restriction.particulars)}`,
    ],
  }),
});

export const strikeCondition = command({
  name: "strike-condition",
  summary: "Strike through a condition that was drawn in error (manual 2.1)",
  permission: "control",
  reachesBack: "amends",
  body: z.strictObject({ condition: idText, reason: lineText }),
  decide: ({ condition, reason }, situation) => ({ fact: { id: heldCondition(situation, condition).id, reason } }),
  apply: (state, { id, reason }, entry) =>
    revise(state.conditions[id], entry, (condition) => {
      condition.struck = { at: entry.happenedAt, reason };
    }),
  describe: ({ id, reason }) => ({ action: "Condition struck through", about: id, details: reason }),
});
