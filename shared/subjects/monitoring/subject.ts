import { filterValues } from "#shared/base/records.ts";
import { DAY_MS, HOUR_MS } from "#shared/base/units.ts";
import { isRunning } from "#shared/model/train.ts";
import type { Subject } from "#shared/subjects/contract/subject.ts";
import { recordCall } from "./calls.ts";
import { dutyItems, recordDuty } from "./daily-duties.ts";
import { fastRunItems } from "./fast-runs.ts";
import { localNoteItems } from "./local-notes.ts";
import { CALL_LEGEND, callMarks } from "./marks.ts";
import { overdueItems } from "./overdue.ts";
import { sectionTimerItems } from "./section-timers.ts";

/** The watch that is kept over trains and the day's duties. */
export const monitoring = {
  commands: [recordCall, recordDuty],
  empty: () => ({ trainCalls: {}, dutiesDone: {} }),
  carryOver: ({ trainCalls, dutiesDone, trains }, { now }) => ({
    trainCalls: filterValues(trainCalls, ({ train: id, at }) => {
      const train = trains[id];
      return (train && isRunning(train)) || now - at < HOUR_MS;
    }),
    dutiesDone: filterValues(dutiesDone, ({ at }) => now - at < DAY_MS),
  }),
  attention: (outlook) =>
    [sectionTimerItems, overdueItems, fastRunItems, localNoteItems, dutyItems].flatMap((rule) => rule(outlook)),
  marks: callMarks,
  paintOrder: 3,
  legend: CALL_LEGEND,
} satisfies Subject;
