import { z } from "zod";
import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { idText, lineText, noteText, slugText } from "#shared/base/limits/text.ts";
import { refuse } from "#shared/base/refusal.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { boxName, ownBox, registerTime, type SitedBox, signalBoxOf, switchedIn, writeLine } from "./box.ts";
import { standingBlockings } from "./state.ts";
import { toKnow } from "./to-know.ts";

const takingCharge = {
  box: slugText,
  acknowledged: z.array(idText).max(DESK_LIMITS.acknowledged).default([]).describe("The ids of trains and track work"),
  inOrder: z.boolean().default(false).describe("The instruments, signals, points and gear are in working order"),
};

const stepsDone = z
  .array(z.int().min(1).max(DESK_LIMITS.switchingSteps))
  .max(DESK_LIMITS.switchingSteps)
  .default([])
  .describe("The numbers, from 1, of the box's steps that have been carried out");

/** Manual 33.1. Gives what was acknowledged, in the words in which it was shown. */
function requireInformed(situation: Situation, box: SitedBox, body: { acknowledged: string[]; inOrder: boolean }) {
  const matters = toKnow(situation, box);
  const unseen = matters.filter(({ id }) => !body.acknowledged.includes(id));
  if (unseen.length > 0)
    throw refuse("33.1", "not-acknowledged", `Not yet acknowledged: ${unseen.map(({ text }) => text).join("; ")}.`, {
      conflicts: unseen.map(({ id }) => id),
      field: "acknowledged",
    });
  if (!body.inOrder)
    throw refuse("33.1", "not-in-order", "First satisfy yourself that the signals, points and gear are in order.", {
      field: "inOrder",
    });
  return matters;
}

function requireSteps(steps: string[], done: number[]): string[] {
  const missed = steps.find((_, index) => !done.includes(index + 1));
  if (missed) throw refuse("33.1", "step-missed", `Not yet done: ${missed}.`, { field: "steps" });
  return steps;
}

function controllerOf({ state }: Situation, box: SitedBox): string {
  const holder = box.areas.map(({ id }) => state.holders[id]).find(Boolean);
  if (!holder)
    throw refuse("33.1", "no-controller", `Nobody is in control of the line at ${box.name}.`, {
      remedy: "A Signaller must contact Train Control first. Ring the Network Control Manager.",
    });
  return holder.name;
}

function takeUpDuty(state: DiagramState, { box, name }: { box: string; name: string }, entry: Entry, words: string) {
  const signaller = { user: entry.by.user, name: entry.by.name, since: registerTime(entry.recordedAt) };
  state.signalBoxes[box] = { id: box, name, signaller, revised: entry.n };
  writeLine(state, entry, { box, words });
}

export const switchIn = command({
  name: "switch-in",
  summary: "Switch a signal box in, having learnt from Train Control what is approaching (manual 33.1)",
  permission: "keep-register",
  changesDesks: true,
  body: z.strictObject({ ...takingCharge, steps: stepsDone }),
  decide(body, situation) {
    const box = signalBoxOf(situation, body.box);
    const open = situation.state.signalBoxes[box.id];
    if (open) throw refuse("33.1", "switched-in", `${box.name} is already switched in, with ${open.signaller.name}.`);
    const controller = controllerOf(situation, box);
    const acknowledged = requireInformed(situation, box, body);
    const steps = requireSteps(box.switchIn, body.steps);
    return { fact: { box: box.id, name: box.name, controller, acknowledged, steps } };
  },
  apply: (state, fact, entry) =>
    takeUpDuty(state, fact, entry, `Switched in, and on duty. Train Control: ${fact.controller}.`),
  describe: ({ name, controller, acknowledged, steps }) => ({
    action: "Switched in",
    details: [name, `Train Control: ${controller}`, ...acknowledged.map(({ text }) => `told of ${text}`), ...steps],
  }),
});

export const switchOut = command({
  name: "switch-out",
  summary: "Switch a signal box out, and cease duty (manual 33.1)",
  permission: "keep-register",
  changesDesks: true,
  body: z.strictObject({ box: slugText, steps: stepsDone }),
  decide(body, situation) {
    const box = ownBox(situation, body.box);
    // Switching out clears the main line signals, which is just what blocking is there to prevent.
    const blockings = standingBlockings(situation.state, box.id);
    if (blockings[0])
      throw refuse(
        "33.1",
        "blocking-stands",
        `Blocking still stands: ${blockings.map(({ what }) => what).join("; ")}.`,
        {
          remedy: "Train Control must release it, and you must take it off, first.",
          conflicts: blockings.map(({ id }) => id),
        },
      );
    return { fact: { box: box.id, steps: requireSteps(box.switchOut, body.steps) } };
  },
  apply(state, { box }, entry) {
    delete state.signalBoxes[box];
    writeLine(state, entry, { box, words: "Switched out, and off duty." });
  },
  describe: ({ box, steps }, say) => ({ action: "Switched out", details: [boxName(box, say), ...steps] }),
});

export const offerRelief = command({
  name: "offer-relief",
  summary: "Note what the Signaller who relieves you must know. You stay on duty until they take over (manual 33.1)",
  permission: "keep-register",
  body: z.strictObject({ box: slugText, matters: noteText }),
  decide: ({ box, matters }, situation) => ({ fact: { box: ownBox(situation, box).id, matters } }),
  apply(state, { box, matters }, entry) {
    const open = state.signalBoxes[box];
    if (open) open.relief = { matters, at: entry.recordedAt };
    writeLine(state, entry, { box, words: `For the relief: ${matters}` });
  },
  describe: ({ box, matters }, say) => ({ action: "Relief offered", details: [boxName(box, say), matters] }),
});

export const takeRelief = command({
  name: "take-relief",
  summary: "Relieve the Signaller on duty (manual 33.1)",
  permission: "keep-register",
  changesDesks: true,
  body: z.strictObject({
    ...takingCharge,
    unattended: lineText.optional().describe("Why the Signaller on duty cannot give the box over"),
  }),
  decide(body, situation) {
    const { box, open } = switchedIn(situation, body.box);
    const { signaller, relief } = open;
    if (signaller.user === situation.who.user) throw refuse("33.1", "same-person", "You are already on duty here.");
    if (!relief && !body.unattended)
      throw refuse("33.1", "not-offered", `${signaller.name} has not given the box over.`, {
        remedy: "They note what you must know first. If they have gone, say why.",
        field: "unattended",
      });
    const unattended = relief ? undefined : { why: body.unattended, controller: controllerOf(situation, box) };
    const acknowledged = requireInformed(situation, box, body);
    const from = signaller.name;
    return { fact: { box: box.id, name: box.name, from, matters: relief?.matters, unattended, acknowledged } };
  },
  apply(state, fact, entry) {
    const how = fact.unattended ? `The box was unattended: ${fact.unattended.why}` : `Noted: ${fact.matters}`;
    takeUpDuty(state, fact, entry, `On duty, and ${fact.from} off duty. ${how}`);
  },
  describe: ({ name, from, matters, unattended, acknowledged }) => ({
    action: "Relief taken",
    details: [
      `${name}, from ${from}`,
      unattended ? `the box was unattended: ${unattended.why}` : matters,
      ...acknowledged.map(({ text }) => `told of ${text}`),
    ],
  }),
});
