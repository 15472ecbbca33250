import { z } from "zod";
import { idText, lineText, nameText, noteText } from "#shared/base/limits/text.ts";
import { invalid, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import type { TermsOf } from "#shared/model/authority-terms.ts";
import { asReadOut, titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { command, revise } from "#shared/model/command.ts";
import { limitAt } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { TRACKS } from "#shared/network/roads.ts";
import { heldAuthority, requireInEffect } from "../rules/guards.ts";
import { enforce } from "../rules/kind.ts";
import { addAuthority, draftOf, prepareDraft } from "../rules/prepare.ts";
import { blockingSchema, listOf, preparing, requireAhead, trainNumberText } from "../rules/requests.ts";
import type { ConfirmedAgain } from "../rules/train-rules.ts";
import { confirmedAgain, withAdvised } from "../rules/train-rules.ts";
import { blockingText, lastTrainText, spaced } from "../rules/wording.ts";
import { tracksOn, worksite } from "../rules/worksite.ts";
import { permitIsBlocked, permitKind } from "./kind.ts";
import type { Permit } from "./start.ts";
import { awaitsCommencing, headingThrough } from "./start.ts";

export const preparePermit = command({
  name: "prepare-permit",
  summary: "Prepare a track and time permit (Mis.60), which reserves its limits",
  permission: "control",
  crosses: "prepares",
  body: z.strictObject({
    ...preparing,
    /** The Rail Protection Officer. */
    officer: nameText,
    at: locationSchema,
    from: locationSchema,
    to: locationSchema,
    tracks: z.array(z.enum(TRACKS)).min(1).max(TRACKS.length).optional(),
    clearBy: instantText,
    /** Left out, its hours begin with its issue. */
    startsAt: instantText.optional(),
    /** The train that is to go by the Rail Protection Officer first. */
    after: z.strictObject({ event: z.enum(["arrival", "departure"]), of: trainNumberText }).optional(),
    reason: lineText,
    vehicles: listOf(nameText).optional(),
    conditions: noteText.optional(),
    bulletin: nameText.optional(),
    /** The trains that have just been told of it. */
    advised: listOf(trainNumberText).optional(),
    blocking: blockingSchema.optional(),
  }),
  decide({ line, officer, advised, after, ...body }, situation) {
    const { network, now } = situation;
    const limits = { from: limitAt(network, line, body.from, "from"), to: limitAt(network, line, body.to, "to") };
    if (limits.from.metres === limits.to.metres)
      throw invalid("no-length", "Give a limit on each side of the work.", "to");
    const tracks = tracksOn(network, limits, body.tracks);
    if (body.startsAt !== undefined && requireAhead(body.startsAt, now, "startsAt") >= body.clearBy)
      throw invalid("not-earlier", "It must start before its clear-by time.", "startsAt");
    const at = limitAt(network, line, body.at, "at");
    const terms: TermsOf<"permit"> = {
      ...body,
      ...limits,
      kind: "permit",
      addressee: { name: officer },
      at,
      after: after && { ...after, at, heading: headingThrough(after.of, at, situation) },
      movement: "works",
      tracks,
      holds: worksite(network, limits, tracks, []),
      providesFor: after ? [...(body.vehicles ?? []), after.of] : body.vehicles,
      advised: advised?.map((train) => ({ train, at: now })),
    };
    const draft = draftOf(terms, situation);
    requireAhead(body.clearBy, now, "clearBy");
    return prepareDraft(permitKind, draft, situation);
  },
  apply: addAuthority,
  describe: asReadOut("Permit prepared"),
});

type Commencing = Pick<Permit, "blocking"> & ConfirmedAgain;

function requireClearToCommence(
  permit: Permit,
  { verified, advised, blocking }: Commencing,
  situation: Situation,
): void {
  const { now } = situation;
  // It is judged as if it were prepared now.
  const starting = {
    ...withAdvised(permit, { advised }, now),
    verified,
    blocking,
    commenced: now,
    prepared: { ...permit.prepared, at: now },
  };
  enforce([permitIsBlocked, ...permitKind.trackRules], starting, situation);
}

/** Manual 5.3.3, 5.3.5. */
export const commencePermit = command({
  name: "commence-permit",
  summary: "Confirm that the limits of a Mis.60 which starts later are clear and blocked, so that work may begin",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({
    authority: idText,
    ...confirmedAgain,
    blocking: blockingSchema.optional(),
  }),
  decide({ authority: id, ...checks }, situation) {
    const permit = heldAuthority(situation, id);
    requireInEffect(permit);
    if (permit.kind !== "permit" || !awaitsCommencing(permit))
      throw refuse("5.3.1", "already-started", `${titleOf(permit)} is not waiting to start.`);
    requireClearToCommence(permit, checks, situation);
    return { fact: { authority: id, ...checks, lastTrain: lastTrainText(situation, permit.holds, "the limits") } };
  },
  checkElsewhere(fact, there) {
    const reservation = there.state.authorities[fact.authority];
    if (reservation?.kind === "permit") requireClearToCommence(reservation, fact, there);
  },
  apply: (state, { authority: id, blocking, verified, advised, lastTrain }, entry) =>
    revise(state.authorities[id], entry, (permit) => {
      Object.assign(permit, withAdvised(permit, { advised }, entry.happenedAt), {
        commenced: entry.happenedAt,
        blocking,
        verified,
      });
      permit.wording.push({ label: "Commenced", text: spaced(lastTrain, blockingText(blocking)) });
    }),
  describe: ({ authority, lastTrain, blocking }) => ({
    action: "Permit commenced",
    about: authority,
    details: spaced(lastTrain, blockingText(blocking)),
  }),
});
