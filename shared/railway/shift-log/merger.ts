import { z } from "zod";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { forbidden, invalid, refuse } from "#shared/base/refusal.ts";
import { sentences } from "#shared/base/words.ts";
import { heldBy, homeDeskOf, nameOfDesk, namesOfAreas } from "#shared/model/holdings.ts";
import { exceedsCapacity, peakOf, workloadOf } from "../workload/workload.ts";
import { type LogSituation, logCommand, stampOf } from "./command.ts";
import { endMove, moveFields, requireFreeToMove, requireOpenMove, seatOf, seatSchema } from "./moves.ts";
import { progressOf, titleOfMove } from "./progress.ts";
import type { Merger, ShiftLogState } from "./state.ts";

function requireOpenMerger(situation: LogSituation, id: string): Merger {
  const move = requireOpenMove(situation, id, "merger");
  if (move.kind !== "merger") throw invalid("not-a-merger", "That is a rebalancing, not a merger.", "merger");
  return move;
}

function requireRunningMerger(situation: LogSituation, id: string): Merger {
  const merger = requireOpenMerger(situation, id);
  if (merger.began === undefined) throw refuse("3.1", "not-merged", "No area has moved under this merger yet.");
  return merger;
}

export function changeMerger(state: ShiftLogState, id: string, changes: Partial<Merger>): void {
  const merger = state.reallocations[id];
  if (merger) Object.assign(merger, changes);
}

function assessed(text: string | undefined, field: string, wanted: string): string {
  if (!text) throw refuse("3.1", "not-assessed", `A merger needs ${wanted}.`, { field });
  return text;
}

export const proposeMerger = logCommand({
  name: "propose-merger",
  summary: "Assess a merger and put it to the controller who would work it (manual 3.1)",
  permission: "manage-desks",
  body: z.strictObject({
    ...moveFields,
    rostering: lineText.optional().describe("How the rostering options were exhausted"),
    metro: lineText.optional().describe("The ability to respond to metro disruption and serve metro timetables"),
    workload: lineText.optional().describe("The combined workload, and what has been cancelled to keep it low"),
    despite: lineText.optional().describe("Why it is within capacity, where Plotline's estimate says that it is not"),
  }),
  decide(body, situation) {
    const { network, holdings, newId: id } = situation;
    const { areas, reason } = body;
    const to = seatOf(situation, body.to);
    const hostAreas = heldBy(holdings, to.user);
    if (hostAreas.length === 0)
      throw refuse("3.1", "no-desk-to-merge", `${to.name} is not working a desk, so needs no merger to take these.`);
    requireFreeToMove(situation, areas, to);
    const rostering = assessed(
      body.rostering,
      "rostering",
      "all rostering options to be exhausted: say what was tried",
    );
    const metro = assessed(body.metro, "metro", "an assessment of the response to metro disruption");
    const workload = assessed(body.workload, "workload", "an assessment of the combined workload");
    const peak = peakOf(workloadOf(situation.demands(), [...hostAreas, ...areas]));
    if (exceedsCapacity(peak) && !body.despite)
      throw refuse("3.1", "over-capacity", `The combined workload would reach ${peak}% of normal capacity.`, {
        remedy: "Cancel lower-priority activity, or say why the estimate is too high.",
        field: "despite",
      });
    const despite = exceedsCapacity(peak) ? body.despite : undefined;
    const assessment = { rostering, metro, workload, peak, despite };
    const homes = Object.fromEntries(areas.map((area) => [area, homeDeskOf(network, area)?.id ?? ""]));
    const merger = { id, kind: "merger" as const, areas, to, reason, hostAreas, homes, assessment };
    const words = sentences(
      `${titleOfMove(network, merger)} put to ${to.name}`,
      reason,
      `Rostering: ${rostering}`,
      `Metro: ${metro}`,
      `Workload, estimated to peak at ${peak}%: ${workload}`,
      despite && `Within capacity because: ${despite}`,
    );
    return { fact: { merger, words }, id };
  },
  apply(state, { merger }, entry) {
    state.reallocations[merger.id] = { ...merger, proposed: stampOf(entry) };
  },
});

export const answerMerger = logCommand({
  name: "answer-merger",
  summary: "Agree to a merger that is put to you, or decline it. You may still decline until an area has moved",
  permission: "control",
  body: z.strictObject({ merger: idText, agree: z.boolean(), note: lineText.optional() }),
  decide({ merger: id, agree, note }, situation) {
    const merger = requireOpenMerger(situation, id);
    if (merger.to.user !== situation.who.user)
      throw forbidden("not-your-merger", `Only ${merger.to.name}, who would work the merged desk, can answer.`);
    if (agree && merger.agreed) throw refuse("3.1", "already-agreed", "You have already agreed.");
    if (merger.began !== undefined)
      throw refuse("3.1", "desk-merged", "The desks are already merged.", {
        remedy: "Tell the Network Control Manager that you are overloaded.",
      });
    const words = sentences(`${titleOfMove(situation.network, merger)} ${agree ? "agreed to" : "declined"}`, note);
    return { fact: { id, agree, note, words } };
  },
  apply(state, { id, agree, note }, entry) {
    if (agree) changeMerger(state, id, { agreed: stampOf(entry) });
    else endMove(state, id, { how: "declined", note }, entry);
  },
});

export const reviewMerger = logCommand({
  name: "review-merger",
  summary: "Review a merger as a member of the leadership team. Once it is approved, areas may move",
  permission: "review",
  body: z.strictObject({ merger: idText, approve: z.boolean(), note: lineText.optional() }),
  decide({ merger: id, approve, note }, situation) {
    const merger = requireOpenMerger(situation, id);
    if ([merger.proposed.user, merger.to.user].includes(situation.who.user))
      throw refuse("3.1", "same-person", "A merger is reviewed by someone other than its proposer and its controller.");
    if (!merger.agreed) throw refuse("3.1", "not-agreed", `${merger.to.name} has not agreed yet.`);
    if (merger.reviewed) throw refuse("3.1", "already-reviewed", `${merger.reviewed.name} has already approved it.`);
    const words = sentences(
      `${titleOfMove(situation.network, merger)} ${approve ? "approved" : "rejected"} on review`,
      note,
    );
    return { fact: { id, approve, note, words } };
  },
  apply(state, { id, approve, note }, entry) {
    if (approve) changeMerger(state, id, { reviewed: { ...stampOf(entry), note } });
    else endMove(state, id, { how: "rejected", note }, entry);
  },
});

export const checkMerger = logCommand({
  name: "check-merger",
  summary: "Endorse the Shift Log with a check of a merged desk, every 30 to 60 minutes (manual 3.1)",
  permission: "manage-desks",
  body: z.strictObject({ merger: idText, note: lineText }),
  decide({ merger: id, note }, situation) {
    const { to } = requireRunningMerger(situation, id);
    return { fact: { id, note, words: sentences(`Merged ${nameOfDesk(situation.network, to.desk)} checked`, note) } };
  },
  apply: (state, { id }, entry) => changeMerger(state, id, { checked: stampOf(entry) }),
});

export const splitMerger = logCommand({
  name: "split-merger",
  summary: "Name the controller who takes a merged desk's added areas back. They then move by handover",
  permission: "manage-desks",
  body: z.strictObject({ merger: idText, to: seatSchema }),
  decide({ merger: id, to: named }, situation) {
    const { network, holdings } = situation;
    const merger = requireRunningMerger(situation, id);
    const to = seatOf(situation, named);
    if (heldBy(holdings, to.user).some((area) => !merger.areas.includes(area)) || to.desk === merger.to.desk)
      throw refuse("3.1", "not-a-split", `With ${to.name} at the ${nameOfDesk(network, to.desk)}, desks stay merged.`, {
        remedy: "Choose a controller who is free, at a desk of their own.",
      });
    const names = namesOfAreas(network, progressOf(merger, holdings).moved);
    const words = `Split ordered: ${names} to ${to.name} at the ${nameOfDesk(network, to.desk)}.`;
    return { fact: { id, to, words } };
  },
  apply: (state, { id, to }, entry) => changeMerger(state, id, { split: { ...stampOf(entry), to } }),
});
