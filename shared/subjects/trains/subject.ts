import { memoize } from "#shared/base/memoize.ts";
import { filterValues } from "#shared/base/records.ts";
import { DAY_MS } from "#shared/base/units.ts";
import { PENCIL_LEGEND } from "#shared/drawing/pencil-marks.ts";
import { TRAIN_LEGEND } from "#shared/drawing/train-legend.ts";
import { trainMarks } from "#shared/drawing/train-marks.ts";
import { isRunning, type Train } from "#shared/model/train.ts";
import { reportWords, trainThing } from "#shared/model/train-words.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { type Midnight, mergeById, notCarriedOver, type Subject } from "#shared/subjects/contract/subject.ts";
import { cancelTrain, plotTrain, reinstateTrain } from "./alterations.ts";
import { briefTrains, trainFindings } from "./briefing.ts";
import { trainPacking } from "./packing.ts";
import { acceptReport, declineReport, LINGER_MS, reportTrain } from "./report-train.ts";
import { strikeTime } from "./strike-time.ts";
import { describeTrain, endTrain, recordActivity } from "./train-table.ts";

/** A run may be cancelled or described before it starts, and may end on the day after its service day. */
const RUN_LASTS_MS = 2 * DAY_MS;

function carriesOver(train: Train, { now, briefingSince }: Midnight): boolean {
  if (isRunning(train) || train.revised > briefingSince) return true;
  const serviceDay = Date.parse(train.id.slice(0, 10));
  const end = train.times.at(-1)?.time ?? train.extra?.points.at(-1)?.arrive ?? serviceDay + RUN_LASTS_MS;
  return end > now - LINGER_MS;
}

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
    endTrain,
    plotTrain,
    cancelTrain,
    reinstateTrain,
  ],
  empty: () => ({ trains: {}, waitingReports: {} }),
  carryOver: (state, midnight) => ({
    trains: filterValues(state.trains, (train) => carriesOver(train, midnight)),
    waitingReports: state.waitingReports,
  }),
  briefing: briefTrains,
  findings: trainFindings,
  attention: waitingReports,
  acrossMidnight: (earlier, later) => ({ trains: mergeById(earlier.trains, later.trains, mergeTrain) }),
  things: (state) => Object.values(state.trains).map(({ id, number }) => trainThing(id, number)),
  marks: trainMarks,
  paintOrder: 0,
  legend: [...TRAIN_LEGEND, ...PENCIL_LEGEND],
  packings: [trainPacking],
} satisfies Subject;
