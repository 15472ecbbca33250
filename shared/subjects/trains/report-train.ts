import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { invalid, pastLimit } from "#shared/base/refusal.ts";
import { isProgram } from "#shared/ledger/roles.ts";
import { command, numberOfEntry, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { areasHere, holds, notHolder, requireHolderAt } from "#shared/model/duty.ts";
import type { DescribeContext, EntryWords } from "#shared/model/entry-words.ts";
import { findTrain, newTrain, rowOf, type TrainRef, trainText } from "#shared/model/find-train.ts";
import { comesAfter } from "#shared/model/presence/sighting.ts";
import {
  isRemovedAt,
  lastTime,
  type Report,
  roadOfStay,
  runOf,
  type Train,
  type TrainTime,
  verifiedTimes,
  type WaitingReport,
} from "#shared/model/train.ts";
import { reportWords } from "#shared/model/train-words.ts";
import { endingOf, isAtBoundary, standsWhereFeedEnds } from "./ending.ts";
import { readReport, reportFields } from "./report-fields.ts";

export interface InkedTime {
  train: TrainRef;
  report: Report;
  /** The train's run on this diagram ends here. */
  ends?: true;
  /** It is a person's first word of the train on this diagram, or the first since it left. */
  joins?: true;
}

export function timeToInk(situation: Situation, named: string | TrainRef, report: Report, ends = false): InkedTime {
  const train =
    typeof named === "string"
      ? (findTrain(situation, named, report.time) ?? newTrain(situation, named, report.time))
      : named;
  const known = situation.state.trains[train.id];
  if ((known?.times.length ?? 0) >= RECORD_LIMITS.timesOfTrain)
    throw pastLimit(`One train has at most ${RECORD_LIMITS.timesOfTrain} times.`);
  const ending = endingOf(situation, train, report, ends);
  const last = known && verifiedTimes(known).at(-1);
  // Both sides may report a train at their boundary, so it is passed on again by its first time beyond.
  const joins = !report.feed && (!last || !!known.finished || isAtBoundary(situation, last));
  return {
    train,
    report: {
      ...report,
      ending,
      stands: (ending === "unverified" && standsWhereFeedEnds(situation, train, report)) || undefined,
    },
    ends: ending && true,
    joins: (joins && ending !== "next-door") || undefined,
  };
}

/** A run that ended with no road given was taken to end in the yard. A late report of that stay may say otherwise. */
function keepOnItsRoad(train: Train, last: TrainTime): void {
  const road = last.ending === "gone" && last.event === "arrived" && roadOfStay(train, last);
  if (road && road !== "siding") last.ending = "on-track";
}

export function inkTime(state: DiagramState, { train: ref, report, ends }: InkedTime, entry: number): void {
  const train = rowOf(state, ref);
  const place = train.times.findLastIndex(({ time }) => time <= report.time) + 1;
  train.times.splice(place, 0, { ...report, entry });
  const latest = report.feed ? lastTime(train) : verifiedTimes(train).at(-1);
  if (latest && report.track) keepOnItsRoad(train, latest);
  if (latest?.entry !== entry) return;
  if (train.gone && (comesAfter(latest, train.gone) || !isRemovedAt(train.gone, latest))) delete train.gone;
  delete train.takenBy;
  if (ends || train.gone) train.finished = entry;
  else delete train.finished;
  // A train that is moving is running, whatever was planned for it.
  if (train.cancelled && !report.confirmed) {
    delete train.cancelled;
    train.reinstated = true;
    train.revised = entry;
  }
}

/** A queued time from someone who has lost the area is neither dropped nor slipped in: it waits for the holder. */
function mustWait(situation: Situation, report: Report, queued: boolean): boolean {
  const { state, who } = situation;
  const areas = areasHere(situation, report);
  if (areas.some((area) => holds(situation, area))) return false;
  const heldIt = Object.values(state.duties).some(
    (duty) => duty.user === who.user && areas.some(({ id }) => id === duty.area),
  );
  if (!queued || !heldIt) throw notHolder(situation, areas[0]);
  if (Object.keys(state.waitingReports).length >= RECORD_LIMITS.waitingReports)
    throw pastLimit(`At most ${RECORD_LIMITS.waitingReports} reports can wait for a controller.`);
  return true;
}

/** A train time in words. Lateness is as it was then: later times do not count. */
export function describeTime(
  { train: { id }, report }: InkedTime,
  { network, state, runs }: DescribeContext,
): EntryWords {
  const train = state.trains[id];
  const before = train && { ...train, times: train.times.filter(({ time }) => time <= report.time) };
  return {
    action: "Train time",
    about: id,
    details: reportWords(network, report, train && runOf(train, runs), before),
  };
}

export const reportTrain = command({
  name: "report-train",
  summary: "Ink where a train was at a time",
  permission: "control",
  forPrograms: true,
  sightsTrain: true,
  body: z.object({
    train: trainText,
    ...reportFields,
    ends: z.boolean().optional().describe("The train ends its run here"),
    queued: z.boolean().optional().describe("It was kept while the screen was offline"),
  }),
  decide(body, situation) {
    const feed = isProgram(situation.who);
    const report: Report = { ...readReport(body, situation), ...(feed && { feed }) };
    // A feed holds no area, but its time must still be on this diagram.
    if (feed) areasHere(situation, report);
    const waits = !feed && mustWait(situation, report, body.queued ?? false);
    const fact = timeToInk(situation, body.train, report, body.ends);
    if (waits) return { fact, happenedAt: report.time, id: situation.newId, waiting: true };
    return { fact, happenedAt: report.time, id: fact.train.id };
  },
  apply(state, fact: InkedTime, { n, id, waiting, by }) {
    if (waiting && id) state.waitingReports[id] = { id, number: fact.train.number, report: fact.report, from: by.name };
    else inkTime(state, fact, n);
  },
  describe: describeTime,
});

function waitingReport(situation: Situation, id: string): WaitingReport {
  const waiting = situation.state.waitingReports[id];
  if (!waiting) throw invalid("unknown-report", "That report is no longer waiting.", "report");
  requireHolderAt(situation, waiting.report);
  return waiting;
}

export const acceptReport = command({
  name: "accept-report",
  summary: "Ink a time that an earlier controller of the area had queued",
  permission: "control",
  sightsTrain: true,
  body: z.object({ report: idText }),
  decide(body, situation) {
    const { id, number, report } = waitingReport(situation, body.report);
    return { fact: { waiting: id, ...timeToInk(situation, number, report, !!report.ending) }, happenedAt: report.time };
  },
  apply(state, fact, entry) {
    delete state.waitingReports[fact.waiting];
    inkTime(state, fact, entry.n);
  },
  describe: (fact, say) => ({ ...describeTime(fact, say), action: "Report accepted" }),
});

export const declineReport = command({
  name: "decline-report",
  summary: "Leave a queued time off the sheet. It stays in the record",
  permission: "control",
  body: z.object({ report: idText, reason: lineText }),
  decide: (body, situation) => ({ fact: { waiting: waitingReport(situation, body.report).id, reason: body.reason } }),
  apply(state, fact) {
    delete state.waitingReports[fact.waiting];
  },
  describe: ({ waiting, reason }) => ({
    action: "Report declined",
    details: [`the time queued as entry ${numberOfEntry(waiting)}`, reason],
  }),
});
