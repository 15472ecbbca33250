import { keeping, type Subject } from "../record/subject.ts";
import { DAY_MS, HOUR_MS } from "../time/units.ts";
import { isRunning } from "../trains/train.ts";
import { recordCall, recordDuty } from "./commands.ts";
import { dutyItems } from "./daily-duties.ts";
import { fastRunItems } from "./fast-runs.ts";
import { localNoteItems } from "./local-notes.ts";
import { overdueItems } from "./overdue.ts";
import { sectionTimerItems } from "./section-timers.ts";

/** The watch that is kept over trains and the day's duties. */
export const attention: Subject = {
  commands: [recordCall, recordDuty],
  carryOver: ({ trainCalls, dutiesDone, trains }, { now }) => ({
    trainCalls: keeping(trainCalls, ({ train: id, at }) => {
      const train = trains[id];
      return (train && isRunning(train)) || now - at < HOUR_MS;
    }),
    dutiesDone: keeping(dutiesDone, ({ at }) => now - at < DAY_MS),
  }),
  attention: (outlook) =>
    [sectionTimerItems, overdueItems, fastRunItems, localNoteItems, dutyItems].flatMap((rule) => rule(outlook)),
};
