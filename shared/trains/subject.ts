import type { AttentionItem, Outlook } from "../attention/item.ts";
import { spanBetween } from "../network/lookup.ts";
import { keeping, type Midnight, type Subject } from "../record/subject.ts";
import { DAY_MS } from "../time/units.ts";
import { cancelTrain, plotTrain, reinstateTrain } from "./alterations.ts";
import { briefTrains, trainFindings } from "./briefing.ts";
import { acceptReport, declineReport, LINGER_MS, reportTrain } from "./report-train.ts";
import { strikeTime } from "./strike-time.ts";
import { isRunning, type Train } from "./train.ts";
import { describeTrain, endTrain, recordActivity } from "./train-table.ts";
import { reportWords } from "./words.ts";

/** A run may be cancelled or described before it starts, and may end on the day after its service day. */
const RUN_LASTS_MS = 2 * DAY_MS;

function carriesOver(train: Train, { now, briefingSince }: Midnight): boolean {
  if (isRunning(train) || train.revised > briefingSince) return true;
  const serviceDay = Date.parse(train.id.slice(0, 10));
  const end = train.times.at(-1)?.time ?? train.extra?.points.at(-1)?.arrive ?? serviceDay + RUN_LASTS_MS;
  return end > now - LINGER_MS;
}

const waitingReports = ({ state, network }: Outlook): AttentionItem[] =>
  Object.values(state.waitingReports).map(({ id, number, report, from }) => ({
    id,
    priority: 2,
    text: `${from} had queued: ${number} ${reportWords(network, report)}`,
    action: "Accept it, or decline it under Trains",
    spans: [spanBetween(report.line, report.metres, report.metres)],
    due: report.time,
    settle: { label: "Accept", command: "accept-report", body: { report: id } },
  }));

export const trains: Subject = {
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
  carryOver: (state, midnight) => ({
    trains: keeping(state.trains, (train) => carriesOver(train, midnight)),
    waitingReports: state.waitingReports,
  }),
  briefing: briefTrains,
  findings: trainFindings,
  attention: waitingReports,
};
