import { z } from "zod";
import { idText, lineText, noteText, slugText } from "#shared/base/limits/text.ts";
import { invalid, refuse } from "#shared/base/refusal.ts";
import { requireFactTime } from "#shared/base/time/fact-time.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import type { Instant } from "#shared/base/units.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { findTrain, trainText } from "#shared/model/find-train.ts";
import { scheduledRun, TRAIN_EVENTS, type TrainEvent } from "#shared/model/train.ts";
import { reportWords } from "#shared/model/train-words.ts";
import type { Point } from "#shared/network/network.ts";
import { TRACKS } from "#shared/network/roads.ts";
import { inkTime, timeToInk } from "#shared/subjects/trains/report-train.ts";
import { strikeTime } from "#shared/subjects/trains/strike-time.ts";
import { boxName, ownBox, registerTime, requireRoomInRegister, type SitedBox, writeLine } from "./box.ts";
import type { RegisterLine } from "./state.ts";

/** Why a line is struck through, whether the Signaller struck it or the controller struck its time on the sheet. */
export const struckReason = (state: DiagramState, { struck, train, entry }: RegisterLine): string | undefined =>
  (struck ?? (train && state.trains[train.id]?.times.find((time) => time.entry === entry)?.struck))?.reason;

/** At a junction, a train arrives on the line that it came by and leaves on the line that it takes. */
function pointFor(situation: Situation, box: SitedBox, named: string, event: TrainEvent, time: Instant): Point {
  const id = findTrain(situation, named, time)?.id ?? "";
  const run = situation.state.trains[id]?.extra ?? scheduledRun(situation.schedule, id);
  const calls = run?.points.filter(({ place }) => place === box.place) ?? [];
  const { line, metres, place } = (event === "arrived" ? calls[0] : calls.at(-1)) ?? box.point;
  return { line, metres, place };
}

export const registerTrain = command({
  name: "register-train",
  summary: "Enter a train's time in the register, and so on the controller's sheet (manual 33.8)",
  permission: "keep-register",
  sightsTrain: true,
  body: z.strictObject({
    box: slugText,
    train: trainText,
    event: z.enum(TRAIN_EVENTS),
    time: instantText.optional().describe("Now, if none is given. It is rounded to the minute"),
    track: z.enum(TRACKS).optional(),
    queued: z.boolean().optional().describe("It was kept while the screen was offline"),
  }),
  decide({ box: id, train, event, time: given, track }, situation) {
    const { now, network } = situation;
    const box = ownBox(situation, id);
    requireFactTime(given ?? now, now, network.timeZone);
    requireRoomInRegister(situation);
    const time = registerTime(given ?? now);
    const inked = timeToInk(situation, train, { ...pointFor(situation, box, train, event, time), event, time, track });
    return { fact: { box: box.id, ...inked }, id: inked.train.id, happenedAt: time };
  },
  apply(state, fact, entry) {
    inkTime(state, fact, entry.n);
    const { event, track } = fact.report;
    writeLine(state, entry, { box: fact.box, train: { ...fact.train, event, track } });
  },
  describe: ({ box, report }, say) => ({
    action: "Train registered",
    details: [reportWords(say.network, report), boxName(box, say)],
  }),
});

export const registerRemark = command({
  name: "register-remark",
  summary: "Note anything unusual in the register (manual 33.8)",
  permission: "keep-register",
  body: z.strictObject({ box: slugText, text: noteText }),
  decide({ box, text }, situation) {
    requireRoomInRegister(situation);
    return { fact: { box: ownBox(situation, box).id, text } };
  },
  apply: (state, { box, text }, entry) => writeLine(state, entry, { box, words: text, remark: true }),
  describe: ({ box, text }, say) => ({ action: "Remark registered", details: [text, boxName(box, say)] }),
});

export const strikeRegisterLine = command({
  name: "strike-register-line",
  summary: "Strike through a time or a remark in the register. A time is struck on the controller's sheet too",
  permission: "keep-register",
  reachesBack: "amends",
  body: z.strictObject({ line: idText, reason: lineText }),
  decide({ line: id, reason }, situation) {
    const line = situation.state.registerLines[id];
    if (!line || !(line.train || line.remark))
      throw invalid("unknown-register-line", "That is not a time or a remark in today's register.", "line");
    ownBox(situation, line.box);
    if (struckReason(situation.state, line)) throw refuse("2.1", "already-struck", "That is already struck through.");
    return { fact: { line: id, reason }, happenedAt: line.time };
  },
  apply(state, { line: id, reason }, entry) {
    const line = state.registerLines[id];
    if (!line) return;
    line.struck = { reason };
    if (line.train)
      strikeTime.apply(
        state,
        { train: line.train.id, entry: line.entry, reason, right: undefined, disowns: undefined },
        entry,
      );
  },
  describe: ({ line, reason }) => ({ action: "Register line struck through", about: line, details: reason }),
});
