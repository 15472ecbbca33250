import { memoize } from "#shared/base/memoize.ts";
import { PENCIL_LEGEND } from "#shared/drawing/pencil-marks.ts";
import { PRESENCE_LEGEND } from "#shared/drawing/presence-marks.ts";
import { TRAIN_LEGEND } from "#shared/drawing/train-legend.ts";
import { trainMarks } from "#shared/drawing/train-marks.ts";
import type { Train } from "#shared/model/train.ts";
import { reportWords, trainThing } from "#shared/model/train-words.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { mergeById, notCarriedOver, type Subject } from "#shared/subjects/contract/subject.ts";
import { cancelTrain, plotTrain, reinstateTrain } from "./alterations.ts";
import { briefTrains, trainFindings } from "./briefing.ts";
import { trainsCarriedOver } from "./carry-over.ts";
import { trainPacking } from "./packing.ts";
import { acceptReport, declineReport, reportTrain } from "./report-train.ts";
import { strikeTime } from "./strike-time.ts";
import { describeTrain, recordActivity } from "./train-table.ts";
import { confirmTrain, endTrain, passTrainOn, removeTrain } from "./whereabouts.ts";

/** A late time for a train whose row was not carried over starts a second row. Drawn, they are one. */
const mergeTrain = memoize((later: Train, earlier: Train): Train => {
  const missing = notCarriedOver(earlier.times, later.times);
  if (missing.length === 0) return later;
  return { ...earlier, ...later, times: [...missing, ...later.times].sort((a, b) => a.time - b.time) };
});

const waitingReports = ({ state, network }: Outlook): AttentionItem[] =>
  Object.values(state.waitingReports).map(({ id, number, report, from }) => ({
    id,
    priority: 2,
    text: `${from} had queued: ${number} ${reportWords(network, report)}`,
    action: "Accept it, or decline it under Trains",
    spans: [spotSpan(report)],
    due: report.time,
    settle: settlement("Accept", acceptReport, { report: id }),
  }));

export const trains = {
  commands: [
    reportTrain,
    acceptReport,
    declineReport,
    strikeTime,
    describeTrain,
    recordActivity,
    confirmTrain,
    endTrain,
    removeTrain,
    passTrainOn,
    plotTrain,
    cancelTrain,
    reinstateTrain,
  ],
  empty: () => ({ trains: {}, runsEnded: {}, waitingReports: {} }),
  carryOver: trainsCarriedOver,
  briefing: briefTrains,
  findings: trainFindings,
  attention: waitingReports,
  acrossMidnight: (earlier, later) => ({ trains: mergeById(earlier.trains, later.trains, mergeTrain) }),
  things: (state) => Object.values(state.trains).map(({ id, number }) => trainThing(id, number)),
  marks: trainMarks,
  paintOrder: 0,
  legend: [...TRAIN_LEGEND, ...PRESENCE_LEGEND, ...PENCIL_LEGEND],
  packings: [trainPacking],
} satisfies Subject;
