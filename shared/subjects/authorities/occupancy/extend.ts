import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText } from "#shared/base/limits/text.ts";
import { invalid, pastLimit, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import type { AuthorityOf } from "#shared/model/authority.ts";
import type { TermsOf } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { heldAuthority, requireInEffect } from "../rules/guards.ts";
import { enforce } from "../rules/kind.ts";
import { listOf, nextTrainSchema, requireAhead, trainNumberText } from "../rules/requests.ts";
import { safetyBuffer } from "./buffer.ts";

type Extension = Pick<TermsOf<"occupancy">, "clearBy" | "verified" | "nextTrain">;

/** Manual 14.2.5. Whatever was verified when it was issued is stale by now. */
function requireBufferToExtend(occupancy: AuthorityOf<"occupancy">, extension: Extension, situation: Situation): void {
  const { clearBy, verified, nextTrain } = extension;
  const extended = { ...occupancy, clearBy, verified, nextTrain, holds: heldNow(occupancy, situation) };
  enforce([safetyBuffer], extended, situation);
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
