import { z } from "zod";
import { lineText, nameText, noteText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import type { TermsOf } from "#shared/model/authority-terms.ts";
import { asReadOut } from "#shared/model/authority-words.ts";
import { command } from "#shared/model/command.ts";
import { limitAt } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { TRACKS } from "#shared/network/roads.ts";
import { addAuthority, draftOf, prepareDraft } from "../rules/prepare.ts";
import { blockingSchema, listOf, preparing, requireAhead, trainNumberText } from "../rules/requests.ts";
import { tracksOn, worksite } from "../rules/worksite.ts";
import { permitKind } from "./kind.ts";
import { headingThrough } from "./start.ts";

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
