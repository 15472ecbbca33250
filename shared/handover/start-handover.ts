import { z } from "zod";
import { idText, lineText, slugText } from "#shared/base/limits/text.ts";
import { forbidden, invalid, refuse } from "#shared/base/refusal.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { may } from "#shared/ledger/roles.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Seat } from "#shared/model/duty.ts";
import {
  awaitsAuthority,
  HANDOVER_PROCESSES,
  type Handover,
  type HandoverTerms,
  isOpenHandover,
  newHandover,
  restart,
  type Side,
  sideOf,
} from "#shared/model/handover.ts";
import { deskOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { termsWords, underName } from "./entry-phrases.ts";
import { requireMayTake } from "./may-take.ts";
import { nextDayOf } from "./next-day.ts";
import { areaIds, requireFreeToGive } from "./sign-on.ts";
import { findingsOn } from "./walk.ts";

/** The open handover that a step is about, if the sender is on the side that takes that step. */
export function handoverFor({ state, who }: Situation, id: string, side?: Side) {
  const handover = state.handovers[id];
  if (!handover) throw invalid("unknown-handover", "There is no such handover on this diagram.", "handover");
  const own = sideOf(handover, who.user);
  if (!own) throw forbidden("not-your-handover", "You are not part of this handover.");
  // Until the areas are taken from them, a controller who was thought to be cut off may still stop it.
  if (own === "outgoing" && handover.apart && (side || !awaitsAuthority(handover)))
    throw forbidden("not-your-handover", `${handover.incoming.name} keeps the record of this handover.`);
  if (side && own !== side)
    throw forbidden("other-side", `That step is for the ${side} controller, ${handover[side].name}.`);
  if (!isOpenHandover(handover))
    throw refuse("3.8.2", "handover-over", `This handover has been ${handover.accepted ? "accepted" : "abandoned"}.`);
  return { handover, side: own, desk: handover[own].desk };
}

/** For `apply`. The command's `decide` has already checked that the handover exists. */
export function changeHandover(state: DiagramState, id: string, change: (handover: Handover) => void): void {
  const handover = state.handovers[id];
  if (handover) change(handover);
}

export const seatAt = (network: Network, { user, name }: Pick<Seat, "user" | "name">, desk: string): Seat => ({
  user,
  name,
  desk,
  centre: deskOf(network, desk).centre,
});

export const recordingText = z
  .string()
  .trim()
  .pipe(lineText.or(z.literal("")))
  .optional()
  .describe("The recorded call's reference");

export function requireRecording(recording: string | undefined): void {
  if (!recording)
    throw refuse("3.9", "no-recording", "A remote handover must be made on a recorded telephone.", {
      remedy: "Give the recording's reference.",
      field: "recording",
    });
}

export function addHandover(state: DiagramState, terms: HandoverTerms, { n, recordedAt }: Entry): void {
  state.handovers[terms.id] = newHandover(terms, { entry: n, at: recordedAt });
  delete state.handoverRequests[terms.incoming.user];
}

export const seatFields = z.object({ user: idText, desk: slugText });

export function incomingSeat({ people, network, who }: Situation, to: z.output<typeof seatFields>): Seat {
  const person = people.find(({ user }) => user === to.user);
  if (!person) throw invalid("unknown-user", `There is no user "${to.user}".`, "to.user");
  if (person.user === who.user) throw refuse("3.8.2", "same-person", "A handover needs two people.");
  if (!may(person, "control")) throw refuse("3.8", "not-a-controller", `${person.name} is not a Train Controller.`);
  return seatAt(network, person, to.desk);
}

export const startHandover = command({
  name: "start-handover",
  summary: "Begin handing some of your areas to another controller",
  permission: "control",
  readsElsewhere: true,
  changesDesks: true,
  body: z.object({
    areas: areaIds,
    to: seatFields,
    process: z.enum(HANDOVER_PROCESSES),
    recording: recordingText,
  }),
  decide({ areas, to, process, recording }, situation) {
    requireFreeToGive(situation, areas);
    const incoming = incomingSeat(situation, to);
    if (process !== "desk") requireRecording(recording);
    requireMayTake(situation, incoming, areas);
    const { state, network, who, newId } = situation;
    const desk = areas.map((area) => state.holders[area]?.desk)[0] ?? to.desk;
    const outgoing = seatAt(network, who, desk);
    const nextDay = nextDayOf(situation, areas);
    return {
      fact: { id: newId, areas, process, recording: recording || undefined, outgoing, incoming, nextDay },
      id: newId,
      desk,
    };
  },
  apply: addHandover,
  describe: (terms, say) => ({ action: "Handover started", details: termsWords(terms, say) }),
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
  describe: ({ handover, side, findings }, { thing }) => ({
    action: "Preparation confirmed",
    about: handover,
    details: [`by the ${side} controller`, ...findings.map(({ about, text }) => underName(thing(about), text))],
  }),
});

export const restartHandover = command({
  name: "restart-handover",
  summary: "Start again from the first item, after an emergency that was not declared on this diagram",
  permission: "control",
  body: z.object({ handover: idText, reason: lineText }),
  decide: (fact, situation) => ({ fact, desk: handoverFor(situation, fact.handover).desk }),
  apply: (state, fact, entry) => changeHandover(state, fact.handover, (handover) => restart(handover, entry)),
  describe: ({ handover, reason }) => ({ action: "Handover restarted", about: handover, details: reason }),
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
  describe: ({ handover, reason }) => ({ action: "Handover abandoned", about: handover, details: reason }),
});
