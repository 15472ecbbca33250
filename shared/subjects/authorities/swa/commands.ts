import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText, lineText, nameText, noteText } from "#shared/base/limits/text.ts";
import { invalid, pastLimit } from "#shared/base/refusal.ts";
import { directionOf } from "#shared/model/authority.ts";
import { KIND_SCHEMAS, type TermsOf } from "#shared/model/authority-terms.ts";
import { asReadOut } from "#shared/model/authority-words.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import { SWA_SITUATIONS, takesUsualMain } from "#shared/model/swa-situations.ts";
import { limitAt, usualMain } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { TRACKS } from "#shared/network/roads.ts";
import { courseOf } from "../rules/course.ts";
import { authorityNamed, heldAuthority, requireNotIssued } from "../rules/guards.ts";
import { addAuthority, draftOf, prepareDraft } from "../rules/prepare.ts";
import { blockingSchema, listOf, preparing, trainNumberText } from "../rules/requests.ts";
import { tracksOn, worksite } from "../rules/worksite.ts";
import { swaKind } from "./kind.ts";
import { trainsProvidedFor } from "./train-rules.ts";

const swaRequest = z.strictObject({
  ...preparing,
  situation: KIND_SCHEMAS.swa.shape.situation,
  /** The train or vehicle that is to move: for an SWA-02, the relief. */
  train: trainNumberText,
  /** Where it is, and starts from. */
  at: locationSchema,
  /** The far end of the section: for an SWA-02, where the disabled train is. */
  to: locationSchema,
  track: z.enum(TRACKS).optional(),
  pass: lineText.optional(),
  intermediates: lineText.optional(),
  points: lineText.optional(),
  instructions: noteText.optional(),
  blocking: blockingSchema.optional(),
  callClearOf: nameText.optional(),
  opposingAdvised: trainNumberText.optional(),
  followingStopped: z.strictObject({ train: trainNumberText, at: nameText }).optional(),
  disabled: z
    .strictObject({
      train: trainNumberText,
      detonators: z.enum(["provided", "impossible"]).optional(),
      removeTo: nameText.optional(),
    })
    .optional(),
  /** The id of the authority that protects the work area. Its Rail Protection Officer has just been advised. */
  workArea: idText.optional(),
  signaller: nameText.optional(),
  /** The trains in switch-locked sidings whose crews have just been told of it. */
  advised: listOf(trainNumberText).optional(),
});

function swaTerms(
  { line, train, opposingAdvised, workArea, advised, ...request }: z.output<typeof swaRequest>,
  situation: Situation,
): TermsOf<"swa"> {
  const { network, now } = situation;
  const { form, works, setsBack } = SWA_SITUATIONS[request.situation];
  const limits = { from: limitAt(network, line, request.at, "at"), to: limitAt(network, line, request.to, "to") };
  if (limits.from.metres === limits.to.metres) throw invalid("no-length", "Give the far end of the movement.", "to");
  if (request.disabled && form !== "SWA-02")
    throw invalid("malformed", "A disabled train takes an SWA-02.", "disabled");
  if (request.followingStopped && !setsBack)
    throw invalid("malformed", "Clause 11 is for setting back.", "followingStopped");
  const rightLine = takesUsualMain(request.situation);
  const stated = request.track ?? (rightLine ? usualMain(network, line, directionOf(limits)) : undefined);
  const tracks = tracksOn(network, limits, stated && [stated]);
  const addressee = { name: train, train: true } as const;
  const officer = workArea && authorityNamed(situation, workArea, "workArea").addressee.name;
  return {
    ...request,
    ...limits,
    kind: "swa",
    form,
    addressee,
    at: limits.from,
    movement: works ? "works" : "proceeds",
    track: tracks.length === 1 && tracks[0] ? tracks[0] : "main",
    holds: worksite(network, limits, tracks, []),
    course: works ? undefined : courseOf({ addressee, ...limits }, situation),
    opposingAdvised: opposingAdvised ? { train: opposingAdvised, at: now } : undefined,
    advised: advised?.map((train) => ({ train, at: now })),
    workArea: workArea && officer ? { authority: workArea, officer, advised: now } : undefined,
  };
}

const prepareSwa = command({
  name: "prepare-swa",
  summary: "Prepare a Safe Working Authority (SWA-01, -02 or -03), which reserves its limits",
  permission: "control",
  crosses: "prepares",
  body: swaRequest,
  decide(body, situation) {
    const draft = draftOf(swaTerms(body, situation), situation);
    return prepareDraft(swaKind, { ...draft, providesFor: trainsProvidedFor(draft, situation) }, situation);
  },
  apply: addAuthority,
  describe: asReadOut("Safe Working Authority prepared"),
});

const recordSignallerRepeat = command({
  name: "record-signaller-repeat",
  summary: "Record that a Signaller has repeated a prepared authority correctly",
  permission: "control",
  body: z.strictObject({ authority: idText, location: nameText }),
  decide(body, situation) {
    const authority = heldAuthority(situation, body.authority);
    requireNotIssued(authority);
    if ((authority.signallers?.length ?? 0) >= AUTHORITY_LIMITS.listed)
      throw pastLimit(`An authority is repeated by at most ${AUTHORITY_LIMITS.listed} Signallers.`);
    return { fact: body };
  },
  apply: (state, { authority: id, location }, entry) =>
    revise(state.authorities[id], entry, (authority) => {
      authority.signallers = [...(authority.signallers ?? []), { at: entry.happenedAt, location }];
    }),
  describe: ({ authority, location }) => ({ action: "Signaller repeat recorded", about: authority, details: location }),
});

export const SWA_COMMANDS = [prepareSwa, recordSignallerRepeat];
