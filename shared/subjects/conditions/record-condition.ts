import { z } from "zod";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { idText } from "#shared/base/limits/text.ts";
import { invalid, requireRoom } from "#shared/base/refusal.ts";
import { requireFactTime } from "#shared/base/time/fact-time.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { bulletinNamed, markPlotted } from "#shared/model/bulletin.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { type Condition, openConditions } from "#shared/model/condition.ts";
import { CONDITION_KIND_IDS, CONDITION_KINDS, type ConditionKindId } from "#shared/model/condition-kinds.ts";
import { describeParticulars } from "#shared/model/condition-words.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { requireHolderAlong, requireHolderOfAny } from "#shared/model/duty.ts";
import { restartHandovers } from "#shared/model/handover.ts";
import {
  PARTICULAR_NAMES,
  type Particular,
  type Particulars,
  particularsOf,
  particularsSchema,
} from "#shared/model/particulars.ts";
import { siteOf, siteSchema } from "#shared/network/site.ts";

export type NewCondition = Pick<
  Condition,
  "id" | "kind" | "site" | "from" | "lapses" | "particulars" | "bulletin" | "actions"
>;

export function addCondition(state: DiagramState, fact: NewCondition, { n }: Entry): void {
  state.conditions[fact.id] = { ...fact, formerly: [], advised: [], covers: [], stated: n, revised: n };
  markPlotted(state, fact.bulletin);
}

/** The particulars, if they are those of the kind. */
export function checkedParticulars(kind: ConditionKindId, particulars: Particulars): Particulars {
  const { name, needs = [], reference } = CONDITION_KINDS[kind];
  const label = (field: Particular) => (field === "reference" && reference) || PARTICULAR_NAMES[field];
  const missing = needs.find((field) => particulars[field] === undefined);
  if (missing) throw invalid("particular-missing", `${name} needs: ${label(missing)}.`, missing);
  const stray = particularsSchema
    .keyof()
    .options.find((field) => particulars[field] !== undefined && !particularsOf(CONDITION_KINDS[kind]).includes(field));
  if (stray) throw invalid("particular-unused", `${name} does not take: ${label(stray)}.`, stray);
  return particulars;
}

export function requireRoomForCondition({ state }: Situation): void {
  requireRoom(Object.keys(state.conditions).length, CONDITION_LIMITS.conditionsInDay, "conditions on a day's sheet");
  requireRoom(openConditions(state).length, CONDITION_LIMITS.conditionsInEffect, "conditions in effect");
}

const after = (from: Instant, minutes: number) => from + minutes * MINUTE_MS;

/** An emergency is declared, by a command of its own. */
export const DRAWN_KINDS = CONDITION_KIND_IDS.filter((kind) => kind !== "emergency");

export const recordCondition = command({
  name: "record-condition",
  summary: "Draw a restriction, closure, fault, outage or occurrence",
  permission: "control",
  reachesBack: "lasts",
  body: z.strictObject({
    kind: z.enum(DRAWN_KINDS),
    site: siteSchema,
    time: instantText.optional(),
    bulletin: idText.optional(),
    ...particularsSchema.shape,
  }),
  decide({ kind, site: where, time, bulletin, ...particulars }, situation) {
    const site = siteOf(situation, where);
    requireHolderAlong(situation, site.span);
    requireRoomForCondition(situation);
    const from = time ?? situation.now;
    requireFactTime(from, situation.now, situation.network.timeZone);
    const { lastsMinutes, actions = [] } = CONDITION_KINDS[kind];
    const fact: NewCondition = {
      id: situation.newId,
      kind,
      site,
      from,
      lapses: lastsMinutes && after(from, lastsMinutes),
      particulars: checkedParticulars(kind, particulars),
      bulletin: bulletin && bulletinNamed(situation.state, bulletin).id,
      actions: actions.map(([minutes, text]) => ({ text, due: after(from, minutes) })),
    };
    return { fact, id: fact.id, happenedAt: from };
  },
  apply: addCondition,
  describe: ({ particulars, bulletin }, say) => ({
    action: "Condition recorded",
    details: [describeParticulars(particulars, say), say.thing(bulletin)],
  }),
});

/** An emergency needs no fields. Where, which train and what happened can all follow. */
export const declareEmergency = command({
  name: "declare-emergency",
  summary: "Declare an emergency, which restarts any handover (manual 3.9)",
  permission: "control",
  body: z.strictObject({ site: siteSchema.optional(), ...particularsSchema.pick({ train: true, note: true }).shape }),
  decide({ site, ...particulars }, situation) {
    const { state, newId: id, now } = situation;
    requireHolderOfAny(situation);
    const declared = Object.values(state.conditions).filter(({ kind }) => kind === "emergency");
    requireRoom(declared.length, CONDITION_LIMITS.emergenciesInDay, "emergencies on a day's sheet");
    const fact: NewCondition = {
      id,
      kind: "emergency",
      site: site && siteOf(situation, site),
      from: now,
      particulars,
      actions: [],
    };
    return { fact, id };
  },
  apply(state, fact, entry) {
    addCondition(state, fact, entry);
    restartHandovers(state, entry);
  },
  describe: ({ particulars }, say) => ({
    action: "Emergency declared",
    details: describeParticulars(particulars, say),
  }),
});
