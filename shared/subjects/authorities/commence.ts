import { z } from "zod";
import { idText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { command, revise } from "#shared/model/command.ts";
import { requireBlockingConfirmed } from "./blocking.ts";
import { permitIsBlocked, permitKind } from "./permit/kind.ts";
import type { Permit } from "./permit/start.ts";
import type { ConfirmedAgain } from "./rules/confirmed-again.ts";
import { confirmedAgain, withAdvised } from "./rules/confirmed-again.ts";
import { conflictWith, overlapsOf } from "./rules/conflicts.ts";
import { heldAuthority, requireInEffect } from "./rules/guards.ts";
import { enforce } from "./rules/kind.ts";
import { awaitsCommencing } from "./rules/later-start.ts";
import { blockingSchema } from "./rules/requests.ts";
import { blockingText, lastTrainText, spaced } from "./rules/wording.ts";

type Commencing = Pick<Permit, "blocking"> & ConfirmedAgain;

/** L6.2 7.4: no blocking stops a Midland Line train, so each is past the limits or is issued short of them. */
function requireNoTrainLetThrough(permit: Permit, situation: Situation): void {
  const overlap = overlapsOf(permit, situation).find(({ other }) => other.kind === "instruction");
  if (!overlap) return;
  const remedy = `Wait until ${overlap.other.addressee.name} is recorded past the limits, or reissue its Mis.50 short of them.`;
  throw conflictWith(overlap, situation, "L6.2 7.4", remedy);
}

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
  requireNoTrainLetThrough(permit, situation);
  enforce([permitIsBlocked, ...permitKind.trackRules], starting, situation);
  requireBlockingConfirmed({ ...starting, issued: undefined }, situation);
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
    if ((permit.clearBy ?? Infinity) <= situation.now)
      throw refuse(OUR_RULE, "time-passed", `The hours of ${titleOf(permit)} have ended.`, {
        remedy: `Reissue it with new hours, or have ${permit.addressee.name} report clear.`,
      });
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
