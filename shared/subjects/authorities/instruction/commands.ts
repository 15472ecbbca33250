import { z } from "zod";
import { idText, noteText } from "#shared/base/limits/text.ts";
import { invalid, refuse } from "#shared/base/refusal.ts";
import { directionOf, isForTrain, spanOf, standingAuthorities, standingOfKind } from "#shared/model/authority.ts";
import type { Crossing, Terms, TermsOf } from "#shared/model/authority-terms.ts";
import { asReadOut } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { command, revise } from "#shared/model/command.ts";
import { addresseeOf } from "#shared/model/presence/presence.ts";
import type { Limit } from "#shared/network/geography.ts";
import { liesWithin, limitAt } from "#shared/network/geography.ts";
import { locationSchema, pointName } from "#shared/network/location.ts";
import { between } from "#shared/network/track.ts";
import { courseOf } from "../rules/course.ts";
import { authorityNamed, requireNotIssued, requireOpen } from "../rules/guards.ts";
import { addAuthority, draftOf, nextNumberToday, prepareDraft } from "../rules/prepare.ts";
import { listOf, preparing, trainNumberText } from "../rules/requests.ts";
import { berthAt, isOutsideTheSystem } from "./crossings.ts";
import { instructionKind } from "./kind.ts";
import { isInside, suspendedOn } from "./rules.ts";

/** Where the record has a train, if that is on its journey. Otherwise it is taken to be at the start. */
function whereRecorded(journey: Pick<Terms, "addressee" | "from" | "to">, situation: Situation): Limit {
  const { from, to } = journey;
  const seen = addresseeOf(journey, situation)?.verified?.seen;
  const isUnderWay =
    seen &&
    liesWithin(seen, from, to) &&
    standingAuthorities(situation.state).some(
      (one) =>
        isForTrain(one, journey.addressee.name) &&
        (one.movement === "works" || directionOf(one) === directionOf(journey)),
    );
  return isUnderWay
    ? { line: seen.line, metres: seen.metres, place: seen.place, name: pointName(situation.network, seen) }
    : from;
}

const prepareInstruction = command({
  name: "prepare-instruction",
  summary: "Prepare a Midland Line operating instruction (Mis.50)",
  permission: "control",
  crosses: "prepares",
  body: z.strictObject({
    ...preparing,
    train: trainNumberText,
    /** Where the train is, if not at `from`. */
    at: locationSchema.optional(),
    from: locationSchema,
    to: locationSchema,
    /** `berth` varies the berthing that L6.2 7.3 lays down. */
    crossings: listOf(
      z.strictObject({ train: trainNumberText, at: locationSchema, berth: z.enum(["main", "loop"]).optional() }),
    ).default([]),
    eitherDirection: z.boolean().optional(),
    instructions: noteText.optional(),
  }),
  decide({ line, train, eitherDirection, ...body }, situation) {
    const { network, state } = situation;
    const journey = {
      addressee: { name: train, train: true } as const,
      from: limitAt(network, line, body.from, "from"),
      to: limitAt(network, line, body.to, "to"),
    };
    const { from, to } = journey;
    if (from.metres === to.metres) throw invalid("no-length", "A journey ends somewhere other than it starts.", "to");
    const suspended = suspendedOn(state, spanOf(journey));
    const crossings = body.crossings.map((given): Crossing => {
      const at = limitAt(network, line, given.at, "crossings");
      if (isOutsideTheSystem(network, at)) return { train: given.train, at, offForm: true };
      const berth = given.berth ?? berthAt(at, given.train, journey, isInside(suspended, at), situation);
      return { train: given.train, at, berth };
    });
    const terms: TermsOf<"instruction"> = {
      ...body,
      ...journey,
      kind: "instruction",
      at: body.at ? limitAt(network, line, body.at, "at") : whereRecorded(journey, situation),
      // Where the Operator says that the train is, it has just been verified to be.
      verified: body.at ? [...(body.verified ?? []), train] : body.verified,
      movement: eitherDirection ? "works" : "proceeds",
      holds: between(network, from, to),
      course: courseOf(journey, situation),
      crossings: crossings.sort((a, b) => (a.at.metres - b.at.metres) * directionOf(journey)),
      follows: standingOfKind(state, "instruction").find(
        (first) =>
          first.id !== body.cancels && first.issued && isForTrain(first, train) && first.to.metres === from.metres,
      )?.id,
      suspended,
    };
    const draft = draftOf({ ...terms, number: nextNumberToday(situation, "instruction") }, situation);
    return prepareDraft(instructionKind, draft, situation);
  },
  apply: addAuthority,
  describe: asReadOut("Instruction prepared"),
});

/** Manual 6.2.1. The second person need not hold the area. */
const countersign = command({
  name: "countersign-authority",
  summary: "Countersign an operating instruction that someone else has prepared",
  permission: "control",
  body: z.strictObject({ authority: idText }),
  decide(body, situation) {
    const authority = authorityNamed(situation, body.authority);
    requireOpen(authority);
    requireNotIssued(authority);
    if (authority.kind !== "instruction" || authority.countersigned)
      throw refuse("6.2", "nothing-to-countersign", "It needs no countersignature.");
    if (authority.prepared.user === situation.who.user)
      throw refuse("6.2", "same-person", "You prepared it, so somebody else must countersign it.");
    return { fact: body };
  },
  apply: (state, fact, entry) =>
    revise(state.authorities[fact.authority], entry, (authority) => {
      authority.countersigned = { at: entry.happenedAt, by: entry.by.name };
    }),
  describe: ({ authority }) => ({ action: "Authority countersigned", about: authority }),
});

export const INSTRUCTION_COMMANDS = [prepareInstruction, countersign];
