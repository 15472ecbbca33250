import { z } from "zod";
import { lineText } from "#shared/base/limits/text.ts";
import { invalid, refuse } from "#shared/base/refusal.ts";
import { command } from "#shared/model/command.ts";
import { requireHolderAt } from "#shared/model/duty.ts";
import type { Removal, Train } from "#shared/model/train.ts";
import { isRemovedAt, lastTime, verifiedTimes } from "#shared/model/train.ts";
import { activityWords, reportWords } from "#shared/model/train-words.ts";
import { samePoint } from "#shared/network/steps.ts";
import { readReport, reportFields } from "./report-fields.ts";
import { inkTime, timeToInk } from "./report-train.ts";

const inkedBy = (train: Train | undefined, entry: number) =>
  [...(train?.times ?? []), ...(train?.activities ?? [])].find((inked) => inked.entry === entry);

/** Manual 2.1: an error must stay visible. */
export const strikeTime = command({
  name: "strike-time",
  summary: "Strike through a train's time or activity, and ink the right time beside it",
  permission: "control",
  reachesBack: "amends",
  sightsTrain: true,
  body: z.object({
    entry: z.int().min(1).describe("The entry that inked it"),
    reason: lineText,
    instead: z.object(reportFields).optional(),
  }),
  decide({ entry, reason, instead }, situation) {
    const train = Object.values(situation.state.trains).find((train) => inkedBy(train, entry));
    const wrong = inkedBy(train, entry);
    if (!train || !wrong) throw invalid("unknown-time", `Entry ${entry} is not a time on today's sheet.`, "entry");
    requireHolderAt(situation, wrong);
    if (wrong.struck) throw refuse("2.1", "already-struck", "That time is already struck through.");
    const report = instead && readReport(instead, situation);
    if (report) requireHolderAt(situation, report);
    // Correcting the time at which a run ended does not set the train running again.
    const stillEnds =
      train.finished === entry && "event" in wrong && wrong.event === report?.event && samePoint(wrong, report);
    const right = report && timeToInk(situation, train.id, report, stillEnds && wrong.ending !== "next-door");
    const disowns = (!right && verifiedTimes(train).every((time) => time.entry === entry)) || undefined;
    return { fact: { train: train.id, entry, reason, right, disowns }, happenedAt: wrong.time };
  },
  apply(state, fact, { n }) {
    const train = state.trains[fact.train];
    const wrong = inkedBy(train, fact.entry);
    if (!train || !wrong) return;
    wrong.struck = { reason: fact.reason, entry: n };
    train.revised = n;
    if (train.finished === fact.entry) delete train.finished;
    const isUndone = (gone: Removal) =>
      "event" in wrong && isRemovedAt(gone, wrong) && !(fact.right && isRemovedAt(gone, fact.right.report));
    if (train.gone && isUndone(train.gone)) delete train.gone;
    const last = lastTime(train);
    if (last && (last.ending || train.gone)) train.finished ??= last.entry;
    if (fact.right) inkTime(state, fact.right, n);
  },
  describe({ train, entry, reason, right }, { network, state }) {
    const wrong = inkedBy(state.trains[train], entry);
    const was = wrong && ("event" in wrong ? reportWords(network, wrong) : activityWords(network, wrong));
    const details = [was, `reason: ${reason}`, right && `instead: ${reportWords(network, right.report)}`];
    return { action: "Time struck through", about: train, details };
  },
});
