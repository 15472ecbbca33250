import { z } from "zod";
import { requireMayTake } from "../desks/may-take.ts";
import { idText, lineText, slugText } from "../limits/text.ts";
import { deskOf } from "../network/lookup.ts";
import { may } from "../people/roles.ts";
import { command, type Situation } from "../record/command.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import { forbidden, invalid, refuse } from "../record/refusal.ts";
import type { Seat } from "./duty.ts";
import { HANDOVER_PROCESSES, type Handover, isOpen, type Side, sideOf } from "./handover.ts";
import { areaIds, requireFreeToGive } from "./sign-on.ts";
import { findingsOn } from "./walk.ts";

/** The open handover that a step is about, if the sender is on the side that takes that step. */
export function handoverFor({ state, who }: Situation, id: string, side?: Side) {
  const handover = state.handovers[id];
  if (!handover) throw invalid("unknown-handover", "There is no such handover on this diagram.", "handover");
  const own = sideOf(handover, who.user);
  if (!own) throw forbidden("not-your-handover", "You are not part of this handover.");
  if (side && own !== side)
    throw forbidden("other-side", `That step is for the ${side} controller, ${handover[side].name}.`);
  if (!isOpen(handover))
    throw refuse("3.8.2", "handover-over", `This handover has been ${handover.accepted ? "accepted" : "abandoned"}.`);
  return { handover, side: own, desk: handover[own].desk };
}

/** For a step's `apply`: its decision has found the handover already. */
export function changeHandover(state: DiagramState, id: string, change: (handover: Handover) => void): void {
  const handover = state.handovers[id];
  if (handover) change(handover);
}

function incomingSeat({ people, network, who }: Situation, to: { user: string; desk: string }): Seat {
  const person = people.find(({ user }) => user === to.user);
  if (!person) throw invalid("unknown-user", `There is no user "${to.user}".`, "to.user");
  if (person.user === who.user) throw refuse("3.8.2", "same-person", "A handover needs two people.");
  if (!may(person, "control")) throw refuse("3.8", "not-a-controller", `${person.name} is not a Train Controller.`);
  return { user: person.user, name: person.name, desk: deskOf(network, to.desk).id };
}

export const startHandover = command({
  name: "start-handover",
  summary: "Begin handing some of your areas to another controller",
  permission: "control",
  readsElsewhere: true,
  changesDesks: true,
  body: z.object({
    areas: areaIds,
    to: z.object({ user: idText, desk: slugText }),
    process: z.enum(HANDOVER_PROCESSES),
    recording: z
      .string()
      .trim()
      .pipe(lineText.or(z.literal("")))
      .optional()
      .describe("The recorded call's reference"),
  }),
  decide({ areas, to, process, recording }, situation) {
    requireFreeToGive(situation, areas);
    const incoming = incomingSeat(situation, to);
    if (process !== "desk" && !recording)
      throw refuse("3.9", "no-recording", "A remote handover must be made on a recorded telephone.", {
        remedy: "Give the recording's reference.",
        field: "recording",
      });
    requireMayTake(situation, incoming, areas);
    const { state, who, newId } = situation;
    const desk = areas.map((area) => state.holders[area]?.desk)[0] ?? to.desk;
    const outgoing = { user: who.user, name: who.name, desk };
    return {
      fact: { id: newId, areas, process, recording: recording || undefined, outgoing, incoming },
      id: newId,
      desk,
    };
  },
  apply(state, fact, { n, recordedAt }) {
    const started = { entry: n, at: recordedAt };
    state.handovers[fact.id] = { ...fact, started, prepared: {}, briefed: {}, queries: {}, restarts: [] };
    delete state.handoverRequests[fact.incoming.user];
  },
});

export const confirmPreparation = command({
  name: "confirm-preparation",
  summary: "Confirm that your side is ready. What preparation finds is recorded and briefed",
  permission: "control",
  body: z.object({ handover: idText }),
  decide(body, situation) {
    const { handover, side, desk } = handoverFor(situation, body.handover);
    if (handover.prepared[side]) throw refuse("3.8.1", "already-prepared", "You have already confirmed preparation.");
    const findings = side === "outgoing" ? findingsOn(situation, handover.areas) : [];
    return { fact: { handover: handover.id, side, findings }, desk };
  },
  apply: (state, { handover, side, findings }, { n, recordedAt }) =>
    changeHandover(state, handover, ({ prepared }) => {
      prepared[side] = { entry: n, at: recordedAt, findings };
    }),
});

export const abandonHandover = command({
  name: "abandon-handover",
  summary: "Break off a handover. Control stays where it is",
  permission: "control",
  changesDesks: true,
  body: z.object({ handover: idText, reason: lineText }),
  decide: (fact, situation) => ({ fact, desk: handoverFor(situation, fact.handover).desk }),
  apply: (state, fact, { n, recordedAt }) =>
    changeHandover(state, fact.handover, (handover) => {
      handover.abandoned = { entry: n, at: recordedAt, reason: fact.reason };
    }),
});
