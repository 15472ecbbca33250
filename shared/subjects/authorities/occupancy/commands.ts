import { z } from "zod";
import { idText, lineText, nameText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { KIND_SCHEMAS, type TermsOf } from "#shared/model/authority-terms.ts";
import { asReadOut } from "#shared/model/authority-words.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { liesWithin, limitAt } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { TRACKS } from "#shared/network/roads.ts";
import { courseOf } from "../rules/course.ts";
import { addAuthority, draftOf, prepareDraft } from "../rules/prepare.ts";
import { blockingSchema, limitsSchema, listOf, nextTrainSchema, preparing, requireAhead } from "../rules/requests.ts";
import { tracksOn, worksite } from "../rules/worksite.ts";
import { extendOccupancy } from "./extend.ts";
import { occupancyKind } from "./kind.ts";
import { trainsFollowed } from "./train-rules.ts";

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
  nextTrain: nextTrainSchema,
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
  return {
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
    const providesFor = trainsFollowed(draft, situation).map(({ number }) => number);
    return prepareDraft(occupancyKind, { ...draft, providesFor }, situation);
  },
  apply: addAuthority,
  describe: asReadOut("Occupancy prepared"),
});

export const OCCUPANCY_COMMANDS = [prepareOccupancy, extendOccupancy];
