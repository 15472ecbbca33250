import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText, lineText, nameText } from "#shared/base/limits/text.ts";
import { invalid, pastLimit, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import type { AuthorityOf } from "#shared/model/authority.ts";
import { KIND_SCHEMAS, type TermsOf } from "#shared/model/authority-terms.ts";
import { asReadOut, titleOf } from "#shared/model/authority-words.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import { liesWithin, limitAt } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { TRACKS } from "#shared/network/track.ts";
import { courseOf } from "../rules/course.ts";
import { heldAuthority, requireInEffect } from "../rules/guards.ts";
import { enforce } from "../rules/kind.ts";
import { addAuthority, draftOf, prepareDraft } from "../rules/prepare.ts";
import { heldNow } from "../rules/progress.ts";
import { blockingSchema, limitsSchema, listOf, preparing, requireAhead, trainNumberText } from "../rules/requests.ts";
import { tracksOn, worksite } from "../rules/worksite.ts";
import { occupancyKind } from "./kind.ts";
import { safetyBuffer, trainsFollowed } from "./rules.ts";

const nextTrain = z.strictObject({ train: trainNumberText, expected: instantText }).optional();

const occupancyRequest = z.strictObject({
  ...preparing,
  /** The caller's call sign or name. */
  caller: nameText,
  protection: KIND_SCHEMAS.occupancy.shape.protection,
  /** The on-tracking location. With neither `proceed` nor `workBetween`, the work is there alone. */
  at: locationSchema,
  proceed: limitsSchema.optional(),
  workBetween: limitsSchema.optional(),
  tracks: z.array(z.enum(TRACKS)).min(1).max(TRACKS.length).optional(),
  clearBy: instantText,
  vehicle: KIND_SCHEMAS.occupancy.shape.vehicle,
  work: lineText.optional(),
  blocking: blockingSchema.optional(),
  advisedOf: listOf(idText).optional(),
  doubleBlocking: z.enum(["applied", "unavailable"]).optional(),
  reference: nameText.optional(),
  atSignal: z.literal(true).optional(),
  callClearOf: listOf(locationSchema).optional(),
  nextTrain,
});

function occupancyTerms(request: z.output<typeof occupancyRequest>, situation: Situation): TermsOf<"occupancy"> {
  const { line, caller, at: where, proceed, workBetween, tracks: stated, callClearOf, ...rest } = request;
  const { network } = situation;
  if (proceed && workBetween) throw invalid("malformed", "Give proceed or workBetween, not both.", "workBetween");
  const at = limitAt(network, line, where, "at");
  const given = proceed ?? workBetween;
  const from = given ? limitAt(network, line, given.from, "from") : at;
  const to = given ? limitAt(network, line, given.to, "to") : at;
  const calls = callClearOf?.map((location) => limitAt(network, line, location, "callClearOf"));
  const astray = calls?.find((call) => !liesWithin(call, from, to));
  if (astray) throw invalid("call-outside-limits", `${astray.name} is outside the limits.`, "callClearOf");
  const tracks = tracksOn(network, { from, to }, stated);
  const addressee = { name: caller };
  const proceeds = !!proceed && from.metres !== to.metres;
  const terms: TermsOf<"occupancy"> = {
    ...rest,
    kind: "occupancy",
    addressee,
    at,
    from,
    to,
    tracks,
    movement: proceeds ? "proceeds" : "works",
    // Whatever proceeds is a vehicle, so the rules for hi-rails are not escaped by leaving it out.
    vehicle: rest.vehicle ?? (proceeds ? "hi-rail" : undefined),
    holds: worksite(network, { from, to }, tracks, proceeds ? [at, to] : [at]),
    course: proceeds ? courseOf({ addressee, from, to, arriveBy: rest.clearBy }, situation) : undefined,
    callClearOf: calls,
  };
  return { ...terms, providesFor: trainsFollowed(terms, situation).map(({ number }) => number) };
}

const prepareOccupancy = command({
  name: "prepare-occupancy",
  summary: "Prepare a track occupancy (Mis.71), which reserves its limits",
  permission: "control",
  crosses: "prepares",
  body: occupancyRequest,
  decide(body, situation) {
    const draft = draftOf(occupancyTerms(body, situation), situation);
    requireAhead(body.clearBy, situation.now, "clearBy");
    return prepareDraft(occupancyKind, draft, situation);
  },
  apply: addAuthority,
  describe: asReadOut("Occupancy prepared"),
});

type Extension = Pick<TermsOf<"occupancy">, "clearBy" | "verified" | "nextTrain">;

/** Manual 14.2.5. Whatever was verified when it was issued is stale by now. */
function requireBufferToExtend(occupancy: AuthorityOf<"occupancy">, extension: Extension, situation: Situation): void {
  const { clearBy, verified, nextTrain } = extension;
  const extended = { ...occupancy, clearBy, verified, nextTrain, holds: heldNow(occupancy, situation) };
  enforce([safetyBuffer], extended, situation);
}

const extendOccupancy = command({
  name: "extend-authority",
  summary: "Give a track occupancy more time",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({
    authority: idText,
    clearBy: instantText,
    verified: listOf(trainNumberText).optional(),
    nextTrain,
  }),
  decide({ authority: id, ...extension }, situation) {
    const authority = heldAuthority(situation, id);
    requireInEffect(authority);
    if (authority.kind !== "occupancy")
      throw refuse("12.9.12", "not-extended", `${titleOf(authority)} cannot be extended.`, {
        remedy: "Issue a new one that cancels it, with the time that is now agreed.",
      });
    if (requireAhead(extension.clearBy, situation.now, "clearBy") <= (authority.clearBy ?? 0))
      throw invalid("not-later", "An extension is to a later time than the one already given.", "clearBy");
    if ((authority.formerClearBy?.length ?? 0) >= AUTHORITY_LIMITS.calls)
      throw pastLimit(`An occupancy is extended at most ${AUTHORITY_LIMITS.calls} times.`);
    requireBufferToExtend(authority, extension, situation);
    return { fact: { authority: id, ...extension } };
  },
  /** The next train may be on the other diagram. */
  checkElsewhere(extension, there) {
    const reservation = there.state.authorities[extension.authority];
    if (reservation?.kind === "occupancy") requireBufferToExtend(reservation, extension, there);
  },
  apply: (state, { authority: id, clearBy }, entry) =>
    revise(state.authorities[id], entry, (authority) => {
      authority.formerClearBy = [...(authority.formerClearBy ?? []), authority.clearBy ?? clearBy];
      authority.clearBy = clearBy;
    }),
  describe: ({ authority, clearBy, verified = [], nextTrain }, { time, name }) => ({
    action: "Authority extended",
    about: authority,
    details: [
      `clear by ${time(clearBy)}`,
      ...verified.map((train) => `${name("train", train)} verified`),
      nextTrain && `${name("train", nextTrain.train)} expected at ${time(nextTrain.expected)}`,
    ],
  }),
});

export const OCCUPANCY_COMMANDS = [prepareOccupancy, extendOccupancy];
