import { filterValues } from "#shared/base/records.ts";
import { clockTime } from "#shared/base/time/days.ts";
import type { BriefingItem, BriefingScope } from "#shared/model/briefing.ts";
import { trainThing } from "#shared/model/train-words.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { type Subject, titled } from "#shared/subjects/contract/subject.ts";
import { blockingStatus, confirmBlocking, releaseBlocking, removeBlocking, requestBlocking } from "./blocking.ts";
import { sitedBoxes } from "./box.ts";
import { registerRemark, registerTrain, strikeRegisterLine } from "./register.ts";
import { standingBlockings } from "./state.ts";
import { offerRelief, switchIn, switchOut, takeRelief } from "./switching.ts";

/** Manual 3.8.2: the incoming controller hears which boxes are switched in, and what blocking each holds. */
function briefBoxes({ state, network, areas, since }: BriefingScope): BriefingItem[] {
  const zone = network.timeZone;
  return sitedBoxes(network)
    .filter((box) => box.areas.some((own) => areas.some(({ id }) => id === own.id)))
    .flatMap(({ id, name, point: at }) => {
      const blockings = Object.values(state.blockings)
        .filter(({ box, removed, revised }) => box === id && (!removed || revised > since))
        .map((blocking) => {
          const lines = [`${blocking.what}: ${blockingStatus(blocking, zone)}.`];
          return { id: blocking.id, kind: "Blocking", title: `at ${name}`, lines, at, revised: blocking.revised };
        });
      const item = { id: `box/${id}`, kind: "Signal box", title: name, at };
      const open = state.signalBoxes[id];
      if (open) {
        const line = `Switched in. ${open.signaller.name} has been on duty since ${clockTime(open.signaller.since, zone)}.`;
        return [{ ...item, lines: [line], revised: open.revised }, ...blockings];
      }
      // The last line of a switched-out box's register is its switching out.
      const last = Math.max(0, ...Object.values(state.registerLines).map(({ box, entry }) => (box === id ? entry : 0)));
      return last > since ? [{ ...item, lines: ["Switched out."], revised: last }, ...blockings] : blockings;
    });
}

const unconfirmedBlocking = ({ state, network }: Outlook): AttentionItem[] =>
  sitedBoxes(network).flatMap(({ id, name, point }) =>
    standingBlockings(state, id)
      .filter(({ applied, released }) => !applied && !released)
      .map(({ id, what, asked }) => ({
        id: `blocking/${id}`,
        priority: 2,
        text: `${name} has not confirmed blocking: ${what}`,
        action: "Authorise nothing that relies on it until the Signaller has",
        spans: [spotSpan(point)],
        due: asked.at,
      })),
  );

export const signalBoxes = {
  commands: [
    switchIn,
    switchOut,
    offerRelief,
    takeRelief,
    registerTrain,
    registerRemark,
    strikeRegisterLine,
    requestBlocking,
    confirmBlocking,
    releaseBlocking,
    removeBlocking,
  ],
  empty: () => ({ signalBoxes: {}, registerLines: {}, blockings: {} }),
  carryOver: (state, { briefingSince }) => ({
    signalBoxes: state.signalBoxes,
    registerLines: filterValues(state.registerLines, ({ entry }) => entry > briefingSince),
    blockings: filterValues(state.blockings, ({ removed, revised }) => !removed || revised > briefingSince),
  }),
  briefing: briefBoxes,
  attention: unconfirmedBlocking,
  things: ({ blockings, registerLines }) => [
    ...titled(blockings, ({ what }) => `Signal blocking: ${what}`),
    ...Object.values(registerLines).map(({ id, train, words = "" }) =>
      train ? trainThing(id, train.number) : { id, title: `Register: ${words}` },
    ),
  ],
} satisfies Subject;
