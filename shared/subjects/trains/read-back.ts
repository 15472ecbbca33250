import type { Situation } from "#shared/model/command.ts";
import { findTrain } from "#shared/model/find-train.ts";
import { runOf, scheduledRun } from "#shared/model/train.ts";
import { reportWords } from "#shared/model/train-words.ts";
import { type Jotted, nextExpected } from "./jotting.ts";
import { readPosition } from "./report-fields.ts";

/** A jotted time in words, with a warning if it looks like a slip. `id` is that of the train that it would be inked on. */
export function readBack({ network, state, schedule }: Situation, body: Jotted["body"], id = "") {
  const train = state.trains[id];
  const run = train ? runOf(train, schedule) : scheduledRun(schedule, id);
  const report = { ...readPosition(body, network), time: Date.parse(body.time) };
  const number = train?.number ?? run?.train ?? body.train.toUpperCase();
  const words = `Train ${number} ${reportWords(network, report, run, train)}${body.ends ? ", and ends its run" : ""}`;
  if (!train && !run) return { words, warning: "A new train, in no timetable" };
  const offItsRun = run && report.place && !run.points.some(({ place }) => place === report.place);
  return { words, warning: offItsRun ? "That place is not on its run" : undefined };
}

/** The jotting for a train's next expected time, now. There is none if its number would mean another day's journey. */
export function nextJotting(sheets: readonly Situation[], id: string): string | undefined {
  for (const sheet of sheets) {
    const number = sheet.state.trains[id]?.number ?? scheduledRun(sheet.schedule, id)?.train;
    const next = number && findTrain(sheet, number, sheet.now)?.id === id && nextExpected(sheet, number);
    if (next) return `${number} ${next.event}`;
  }
  return undefined;
}
