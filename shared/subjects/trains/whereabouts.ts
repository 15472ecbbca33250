import { z } from "zod";
import { lineText, slugText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { requireHolderAt, requireHolderOfOne } from "#shared/model/duty.ts";
import { findTrain, requireTrain, rowOf, type TrainRef, trainText } from "#shared/model/find-train.ts";
import { type Presence, presencesOn } from "#shared/model/presence/presence.ts";
import { lastHeard, lastWordKey } from "#shared/model/presence/presence-words.ts";
import { isRunning, lastTime, type Report, verifiedTimes } from "#shared/model/train.ts";
import { areasOf, nameIn, spotSpan } from "#shared/network/lookup.ts";
import { entersAreas } from "#shared/network/track.ts";
import { endingAt } from "./ending.ts";
import { positionFields, readPosition } from "./report-fields.ts";
import { describeTime, inkTime, timeToInk } from "./report-train.ts";

// Commands that say where a train is, or that it is no longer anywhere, without giving it a time at a place.

/** A train that only its authorities, or only a neighbour, have heard of has no row here to be found by. */
function presenceNamed(situation: Situation, named: string): Presence | undefined {
  const id = findTrain(situation, named, situation.now)?.id ?? named;
  const all = presencesOn(situation);
  return all.find((one) => one.id === id) ?? all.find(({ number, latest }) => latest && number === named.toUpperCase());
}

const answering = {
  follows: lineText
    .optional()
    .describe("As a refusal's question gives it. The answer is refused if the train has been reported since"),
};

function requireNoLaterWord(train: Presence | undefined, follows: string | undefined, situation: Situation): void {
  if (train && follows !== undefined && follows !== lastWordKey(train))
    throw refuse(
      OUR_RULE,
      "reported-since",
      `${lastHeard(train, situation)}, which is later news than this answer had.`,
      {
        conflicts: [train.id],
        remedy: "Check where it is now.",
      },
    );
}

/** Manual 14.2.2, 14.2.3. */
export const confirmTrain = command({
  name: "confirm-train",
  summary: "Record the Operator's word that a train is standing at a place now, or is clear of it by now",
  permission: "control",
  readsNextDoor: true,
  sightsTrain: true,
  body: z.strictObject({ train: trainText, ...positionFields, ...answering }),
  decide(body, situation) {
    const { network, now } = situation;
    const position = readPosition(body, network);
    requireHolderAt(situation, position);
    const presence = presenceNamed(situation, body.train);
    requireNoLaterWord(presence, body.follows, situation);
    const train = presence ? { id: presence.id, number: presence.number } : requireTrain(situation, body.train);
    const report: Report = { ...position, time: now, confirmed: true };
    // It may have gone by at any time since it was last verified, and so may be a long way on.
    const came = presence?.reach.find(
      ({ step }) => step?.to.line === position.line && step.to.metres === position.metres,
    );
    if (position.event !== "arrived") report.atLeast = { since: presence?.from ?? 0, heading: came?.step?.heading };
    return { fact: timeToInk(situation, train, report), id: train.id };
  },
  apply: (state, fact, entry) => inkTime(state, fact, entry.n),
  describe: (fact, say) => ({ ...describeTime(fact, say), action: "Position confirmed" }),
});

export const endTrain = command({
  name: "end-train",
  summary: "Record that a train has ended its run, or left the diagram, where it was last reported",
  permission: "control",
  body: z.object({ train: trainText }),
  decide(body, situation) {
    const ref = requireTrain(situation, body.train);
    const train = situation.state.trains[ref.id];
    const last = train && isRunning(train) && lastTime(train);
    if (!last) throw invalid("not-running", `Train ${ref.number} is not running on this diagram.`, "train");
    requireHolderAt(situation, last);
    return { fact: { train: ref, time: last.entry, ending: endingAt(situation, ref, last) }, id: ref.id };
  },
  apply(state, fact, entry) {
    const train = Object.assign(rowOf(state, fact.train), { finished: fact.time, revised: entry.n });
    const time = train.times.find((one) => one.entry === fact.time);
    if (time && fact.ending) time.ending = fact.ending;
  },
  describe: () => ({ action: "Train ended" }),
});

export const removeTrain = command({
  name: "remove-train",
  summary: "Record that a train has gone: it is off the running lines, or has become another train",
  permission: "control",
  readsNextDoor: true,
  sightsTrain: true,
  body: z.strictObject({ train: trainText, ...answering }),
  decide(body, situation) {
    const { network, diagram } = situation;
    const presence = presenceNamed(situation, body.train);
    requireNoLaterWord(presence, body.follows, situation);
    if (!presence?.latest) throw invalid("not-on-track", `Train ${body.train} is not recorded on any track.`, "train");
    const { seen } = presence.latest;
    const areas = areasOf(network, diagram).filter((area) => entersAreas(network, [area], [spotSpan(seen)]));
    if (areas.length === 0)
      throw invalid("off-the-diagram", `${presence.number} was last reported on another diagram.`, "train");
    requireHolderOfOne(situation, areas);
    const train: TrainRef = { id: presence.id, number: presence.number };
    const { line, metres, place, event } = presence.verified?.seen ?? seen;
    return { fact: { train, from: { line, metres, place, event }, joins: true }, id: train.id };
  },
  apply(state, fact, { n, happenedAt }) {
    const train = rowOf(state, fact.train);
    Object.assign(train, {
      gone: { at: happenedAt, entry: n, from: fact.from },
      finished: lastTime(train)?.entry,
      revised: n,
    });
  },
  describe: () => ({ action: "Train gone", details: "off the running lines" }),
});

/** Sent to a diagram once its neighbour has a later word of the train, so that it need keep the train no longer. */
export const passTrainOn = command({
  name: "pass-train-on",
  summary: "Note that the next diagram has taken a train",
  permission: "watch",
  internal: true,
  /** `back` is for when the next diagram has struck out its only word of the train. */
  body: z.strictObject({ train: trainText, to: slugText, back: z.literal(true).optional() }),
  decide: (body, situation) => ({
    fact: { train: requireTrain(situation, body.train), to: body.to, back: body.back },
    id: body.train,
  }),
  apply(state, fact) {
    const train = rowOf(state, fact.train);
    const last = verifiedTimes(train).at(-1) ?? lastTime(train);
    Object.assign(train, { takenBy: fact.to, finished: last?.entry });
    if (!fact.back) return;
    delete train.takenBy;
    if (!last?.ending) delete train.finished;
  },
  describe: ({ to, back }, { network }) => ({
    action: back ? "Train given back by the next diagram" : "Train taken by the next diagram",
    details: nameIn(network.diagrams, to),
  }),
});
