import { z } from "zod";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { idText } from "#shared/base/limits/text.ts";
import { invalid, refuse, requireRoom } from "#shared/base/refusal.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import type { Condition, Cover } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { COVERS, conditionTitle } from "#shared/model/condition-words.ts";
import { findTrain, newTrain, trainText } from "#shared/model/find-train.ts";
import { isRunning } from "#shared/model/train.ts";
import { wasAdvised } from "./advice.ts";
import { heldCondition, requireOpenCondition } from "./amend-condition.ts";

/** A train that has not been reported here may be this late, somewhere else. */
const MAY_BE_LATE_MS = 3 * HOUR_MS;

function heldRestriction(situation: Situation, id: string): Condition {
  const condition = heldCondition(situation, id);
  requireOpenCondition(condition);
  if (CONDITION_KINDS[condition.kind].advise) return condition;
  throw invalid(
    "not-a-restriction",
    `${conditionTitle(condition)} is not one that trains are advised of.`,
    "condition",
  );
}

export const adviseTrain = command({
  name: "advise-train",
  summary: "Record that a train has been advised of a restriction (manual 2.6)",
  permission: "control",
  body: z.strictObject({ condition: idText, train: trainText }),
  decide(body, situation) {
    const { state, now } = situation;
    const condition = heldRestriction(situation, body.condition);
    const { id, advised } = condition;
    // A train with no timetable is advised before it is first reported.
    const { id: train, number } = findTrain(situation, body.train, now) ?? newTrain(situation, body.train, now);
    if (wasAdvised(state, condition, { id: train, number }))
      throw refuse("2.6", "already-advised", `${number} has already been advised.`);
    requireRoom(advised.length, CONDITION_LIMITS.adviceOfCondition, "trains advised of one restriction in a day");
    return { fact: { id, train, number } };
  },
  apply: (state, { id, train, number }, entry) =>
    revise(state.conditions[id], entry, ({ advised }) =>
      advised.push({ train, number, at: entry.happenedAt, entry: entry.n }),
    ),
  describe: ({ id, train }, { thing }) => ({ action: "Train advised", about: id, details: thing(train) }),
});

/** Trains that have left their origin, on whatever diagram, with their work orders already in the cab. */
function enRoute({ state, schedule, now }: Situation): Cover["enRoute"] {
  const trains = new Map<string, string>();
  const extras = Object.values(state.trains).flatMap(({ extra }) => extra ?? []);
  for (const { id, train, points } of [...schedule, ...extras]) {
    const started = (points[0]?.depart ?? Infinity) <= now && (points.at(-1)?.arrive ?? 0) > now - MAY_BE_LATE_MS;
    if (started && !state.trains[id]?.finished) trains.set(id, train);
  }
  for (const train of Object.values(state.trains)) if (isRunning(train)) trains.set(train.id, train.number);
  return [...trains].map(([train, number]) => ({ train, number }));
}

export const coverRestriction = command({
  name: "cover-restriction",
  summary: "Record that work orders, or the metro operator, will tell trains that have yet to start (manual 2.6)",
  permission: "control",
  body: z.strictObject({ condition: idText, by: z.enum(["work-orders", "metro-operator"]) }),
  decide({ condition, by }, situation) {
    const { id, covers } = heldRestriction(situation, condition);
    if (covers.some((cover) => cover.by === by)) throw refuse("2.6", "already-covered", `${COVERS[by]} already.`);
    return { fact: { id, by, enRoute: enRoute(situation) } };
  },
  apply: (state, { id, ...cover }, entry) =>
    revise(state.conditions[id], entry, ({ covers }) => covers.push({ ...cover, at: entry.happenedAt })),
  describe: ({ id, by, enRoute }, { name }) => ({
    action: "Restriction covered",
    about: id,
    details: [
      COVERS[by],
      enRoute.length > 0 && `already on their way: ${enRoute.map(({ number }) => name("train", number)).join(", ")}`,
    ],
  }),
});
