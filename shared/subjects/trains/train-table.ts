import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { lineText, slugText } from "#shared/base/limits/text.ts";
import { invalid, pastLimit } from "#shared/base/refusal.ts";
import { requireFactTime } from "#shared/base/time/fact-time.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { requireHolderAt, requireHolderOfOne } from "#shared/model/duty.ts";
import { requireTrain, rowOf, type TrainRef, trainText } from "#shared/model/find-train.ts";
import { ACTIVITY_KINDS, isRunning, lastTime, trainDetailsSchema } from "#shared/model/train.ts";
import { activityWords, consistWords } from "#shared/model/train-words.ts";
import { locate, locationSchema } from "#shared/network/location.ts";
import { areasAt, areasOf } from "#shared/network/lookup.ts";

/** A running train belongs to the controller of the area in which it was last reported. */
export function requireControlOf(situation: Situation, ref: TrainRef): void {
  const { state, network, diagram } = situation;
  const train = state.trains[ref.id];
  const last = train && isRunning(train) && lastTime(train);
  requireHolderOfOne(situation, last ? areasAt(areasOf(network, diagram), last) : []);
}

export const describeTrain = command({
  name: "describe-train",
  summary: "Fill in a train's row of the train table. The row is replaced; the record keeps the old one",
  permission: "control",
  body: z.object({ train: trainText, ...trainDetailsSchema.shape }),
  decide({ train: named, ...details }, situation) {
    const train = requireTrain(situation, named);
    requireControlOf(situation, train);
    return { fact: { train, details }, id: train.id };
  },
  apply(state, { train, details }, entry) {
    Object.assign(rowOf(state, train), { details, revised: entry.n });
  },
  describe: ({ details: { operator, kind, electric, relief, ...consist } }, { name }) => ({
    action: "Train table filled in",
    details: [
      consistWords(consist),
      kind,
      electric !== undefined && (electric ? "electric" : "not electric"),
      operator && `Operator ${name("person", operator)}`,
      relief && `relief: ${relief}`,
    ],
  }),
});

export const recordActivity = command({
  name: "record-activity",
  summary: "Ink a shunt, a crew change or a personal needs break",
  permission: "control",
  body: z.object({
    train: trainText,
    kind: z.enum(ACTIVITY_KINDS),
    line: slugText,
    at: locationSchema,
    time: instantText,
    until: instantText.optional(),
    note: lineText.optional(),
  }),
  decide({ train: named, line, at, ...activity }, situation) {
    const { network, now, state } = situation;
    requireFactTime(activity.time, now, network.timeZone);
    if (activity.until !== undefined && activity.until < activity.time)
      throw invalid("bad-time", "It cannot end before it starts.", "until");
    const point = locate(network, line, at);
    requireHolderAt(situation, point);
    const train = requireTrain({ ...situation, now: activity.time }, named);
    if ((state.trains[train.id]?.activities?.length ?? 0) >= RECORD_LIMITS.timesOfTrain)
      throw pastLimit(`One train has at most ${RECORD_LIMITS.timesOfTrain} shunts, crew changes and breaks.`);
    return { fact: { train, activity: { ...activity, ...point } }, happenedAt: activity.time, id: train.id };
  },
  apply(state, fact, entry) {
    const train = rowOf(state, fact.train);
    train.activities = [...(train.activities ?? []), { ...fact.activity, entry: entry.n }];
  },
  describe: ({ activity }, { network }) => ({
    action: "Activity recorded",
    details: [activityWords(network, activity), activity.note],
  }),
});
