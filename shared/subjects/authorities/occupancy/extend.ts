import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText } from "#shared/base/limits/text.ts";
import { forbidden, invalid, OUR_RULE, pastLimit, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import type { Instant } from "#shared/base/units.ts";
import type { AuthorityOf } from "#shared/model/authority.ts";
import type { TermsOf } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import { areasHeldBy, holds } from "#shared/model/duty.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { authorityNamed, heldAuthority, requireInEffect } from "../rules/guards.ts";
import { enforce } from "../rules/kind.ts";
import { listOf, nextTrainSchema, requireAhead, trainNumberText } from "../rules/requests.ts";
import { safetyBuffer } from "./buffer.ts";
import { areasStillOccupied, moreTimeAsked, requireAgreedToExtend } from "./more-time.ts";
import { boardsAreOnABulletin } from "./rules.ts";
import { noFoulTimeWhileLockedIn, noTrainReportedNear } from "./train-rules.ts";

type Extension = Pick<TermsOf<"occupancy">, "clearBy" | "verified" | "nextTrain">;

/** Manual 6.7, 14.2.3, 14.2.5. Whatever was verified when it was issued is stale by now. */
function requireClearToExtend(occupancy: AuthorityOf<"occupancy">, extension: Extension, situation: Situation): void {
  const { clearBy, verified, nextTrain } = extension;
  const extended = { ...occupancy, clearBy, verified, nextTrain, holds: heldNow(occupancy, situation) };
  enforce([noTrainReportedNear, noFoulTimeWhileLockedIn, safetyBuffer], extended, situation);
}

/** The sender's occupancy, if it is one that can be given until `clearBy`. */
function occupancyToExtend(situation: Situation, id: string, clearBy: Instant): AuthorityOf<"occupancy"> {
  const authority = heldAuthority(situation, id);
  requireInEffect(authority);
  if (authority.kind !== "occupancy")
    throw refuse("12.9.12", "not-extended", `${titleOf(authority)} cannot be extended.`, {
      remedy: "Issue a new one that cancels it, with the time that is now agreed.",
    });
  if (requireAhead(clearBy, situation.now, "clearBy") <= (authority.clearBy ?? 0))
    throw invalid("not-later", "An extension is to a later time than the one already given.", "clearBy");
  if ((authority.formerClearBy?.length ?? 0) >= AUTHORITY_LIMITS.calls)
    throw pastLimit(`An occupancy is extended at most ${AUTHORITY_LIMITS.calls} times.`);
  enforce([boardsAreOnABulletin], { ...authority, clearBy }, situation);
  return authority;
}

export const extendOccupancy = command({
  name: "extend-authority",
  summary: "Give a track occupancy more time",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({
    authority: idText,
    clearBy: instantText,
    verified: listOf(trainNumberText).optional(),
    nextTrain: nextTrainSchema,
  }),
  decide({ authority: id, ...extension }, situation) {
    const occupancy = occupancyToExtend(situation, id, extension.clearBy);
    requireClearToExtend(occupancy, extension, situation);
    requireAgreedToExtend(occupancy, extension.clearBy, situation);
    return { fact: { authority: id, ...extension } };
  },
  /** The next train may be on the other diagram, and so is the agreement of its controllers. */
  checkElsewhere(extension, there) {
    const reservation = there.state.authorities[extension.authority];
    if (reservation?.kind !== "occupancy") return;
    requireClearToExtend(reservation, extension, there);
    requireAgreedToExtend(reservation, extension.clearBy, there);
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

/** It grants nothing. The caller is given the time, by `extend-authority`, once the others have agreed. */
export const requestExtension = command({
  name: "request-extension",
  summary: "Ask the other controllers whose areas an occupancy enters to agree to a later clear-by time",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({ authority: idText, clearBy: instantText }),
  decide({ authority: id, clearBy }, situation) {
    const { state, who, now } = situation;
    const occupancy = occupancyToExtend(situation, id, clearBy);
    if (
      occupancy.elsewhere.length === 0 &&
      areasStillOccupied(occupancy, situation).every((area) => holds(situation, area))
    )
      throw refuse(OUR_RULE, "nobody-to-ask", "It is in no other controller's area.", { remedy: "Extend it." });
    const asked = { clearBy, replaces: occupancy.clearBy ?? 0, at: now, by: who.name, user: who.user };
    return { fact: { authority: id, moreTime: { ...asked, agreed: areasHeldBy(state, who.user) } } };
  },
  apply: (state, { authority: id, moreTime }, entry) =>
    revise(state.authorities[id], entry, (occupancy) => {
      occupancy.moreTime = moreTime;
    }),
  describe: ({ authority, moreTime }, { time }) => ({
    action: "Extension requested",
    about: authority,
    details: `until ${time(moreTime.clearBy)}`,
  }),
});

export const agreeExtension = command({
  name: "agree-extension",
  summary: "Agree to a later clear-by time for another controller's occupancy in an area that you hold",
  permission: "control",
  /** The time is given again, so that nobody agrees to a request that changed as they pressed the key. */
  body: z.strictObject({ authority: idText, clearBy: instantText }),
  decide({ authority: id, clearBy }, situation) {
    const occupancy = authorityNamed(situation, id);
    const asked = moreTimeAsked(occupancy);
    if (asked?.clearBy !== clearBy)
      throw refuse(OUR_RULE, "not-asked", `That time is not being asked for ${titleOf(occupancy)}.`);
    const own = areasStillOccupied(occupancy, situation).filter((area) => holds(situation, area));
    if (own.length === 0) throw forbidden("not-holder", "It is in no area of which you are in control.");
    const areas = own.flatMap((area) => (asked.agreed.includes(area.id) ? [] : area.id));
    if (areas.length === 0) throw refuse(OUR_RULE, "already-agreed", "That time is already agreed for your areas.");
    return { fact: { authority: id, clearBy, areas } };
  },
  apply: (state, { authority: id, areas }, entry) =>
    revise(state.authorities[id], entry, ({ moreTime }) => moreTime?.agreed.push(...areas)),
  describe: ({ authority, clearBy, areas }, { network, time }) => ({
    action: "Extension agreed",
    about: authority,
    details: [`until ${time(clearBy)}`, areaNames(network, areas)],
  }),
});
