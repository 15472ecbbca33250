import { z } from "zod";
import { bulletinNamed, markPlotted } from "../bulletins/bulletin.ts";
import { requireHolderAlong, requireHolderOfAny } from "../control/duty.ts";
import { restartHandovers } from "../control/restart.ts";
import { CONDITION_LIMITS } from "../limits/conditions.ts";
import { idText } from "../limits/text.ts";
import { command, type Situation } from "../record/command.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import type { Entry } from "../record/entry.ts";
import { invalid } from "../record/refusal.ts";
import { requireFactTime } from "../time/fact-time.ts";
import { instantText } from "../time/schemas.ts";
import { type Instant, MINUTE_MS } from "../time/units.ts";
import { type Condition, openConditions } from "./condition.ts";
import { KIND_IDS, KINDS, type KindId } from "./kinds.ts";
import {
  PARTICULAR_NAMES,
  type Particular,
  type Particulars,
  particularsOf,
  particularsSchema,
} from "./particulars.ts";
import { requireRoom } from "./requests.ts";
import { siteOf, siteSchema } from "./site.ts";

export type NewCondition = Pick<
  Condition,
  "id" | "kind" | "site" | "from" | "lapses" | "particulars" | "bulletin" | "actions"
>;

export function addCondition(state: DiagramState, fact: NewCondition, { n }: Entry): void {
  state.conditions[fact.id] = { ...fact, formerly: [], advised: [], covers: [], stated: n, revised: n };
  markPlotted(state, fact.bulletin);
}

/** The particulars, if they are those of the kind. */
export function checkedParticulars(kind: KindId, particulars: Particulars): Particulars {
  const { name, needs = [], reference } = KINDS[kind];
  const label = (field: Particular) => (field === "reference" && reference) || PARTICULAR_NAMES[field];
  const missing = needs.find((field) => particulars[field] === undefined);
  if (missing) throw invalid("particular-missing", `${name} needs: ${label(missing)}.`, missing);
  const stray = particularsSchema
    .keyof()
    .options.find((field) => particulars[field] !== undefined && !particularsOf(KINDS[kind]).includes(field));
  if (stray) throw invalid("particular-unused", `${name} does not take: ${label(stray)}.`, stray);
  return particulars;
}

export function requireRoomForCondition({ state }: Situation): void {
  requireRoom(Object.keys(state.conditions).length, CONDITION_LIMITS.conditionsInDay, "conditions on a day's sheet");
  requireRoom(openConditions(state).length, CONDITION_LIMITS.conditionsInEffect, "conditions in effect");
}

const after = (from: Instant, minutes: number) => from + minutes * MINUTE_MS;

export const recordCondition = command({
  name: "record-condition",
  summary: "Draw a restriction, closure, fault, outage or occurrence",
  permission: "control",
  body: z.strictObject({
    kind: z.enum(KIND_IDS.filter((kind) => kind !== "emergency")),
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
    const { lastsMinutes, actions = [] } = KINDS[kind];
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
});

/** It needs nothing but the word. Where, which train and what happened can all follow. */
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
});
