import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { invalid, refuse, requireRoom } from "#shared/base/refusal.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { Authority } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { nameIn } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import type { Blocking } from "#shared/subjects/signal-box/state.ts";
import { blockingsFor, blockingsReliedOn, boxesGoverning, isBlocked } from "./rules/blocked.ts";
import { heldAuthority, requireInEffect } from "./rules/guards.ts";
import { awaitsCommencing } from "./rules/later-start.ts";
import { listOf } from "./rules/requests.ts";

/** For `apply`. Without this, a reissue's blocking could be released as soon as the old authority is cancelled. */
export function handBlockingsTo(
  state: DiagramState,
  authority: string,
  blockings: readonly string[],
  entry: Entry,
): void {
  for (const id of blockings)
    revise(state.blockings[id], entry, (blocking) => {
      blocking.protects = authority;
    });
}

export const boxOfBlocking = ({ box }: Blocking, network: Network): string => nameIn(network.signalBoxes ?? [], box);

/** Manual 14.2.4: those that have not been asked to block for it. */
export function boxesToAsk(authority: Authority, situation: Situation): SitedBox[] {
  const isToCommence = authority.kind === "permit" && !!authority.issued && awaitsCommencing(authority);
  if (!isBlocked(authority) && !isToCommence) return [];
  const asked = blockingsFor(authority, situation.state).map(({ box }) => box);
  return boxesGoverning(authority, situation).filter(({ id }) => !asked.includes(id));
}

/** Manual 14.2.4: the Signaller confirms that blocking is applied before the occupancy is authorised. */
export function requireBlockingConfirmed(
  authority: Authority,
  situation: Situation,
  except: readonly string[] = [],
): void {
  const awaited = blockingsReliedOn(authority, situation).find(({ id, applied }) => !applied && !except.includes(id));
  if (awaited)
    throw refuse(
      "14.2.4",
      "blocking-not-confirmed",
      `The Signaller at ${boxOfBlocking(awaited, situation.network)} has not confirmed the blocking: ${awaited.what}.`,
      { remedy: "Wait for the Signaller to confirm that it is applied, or call them." },
    );
}

/** Manual 14.2.9: what the addressee is told, and repeats back. */
export const substitutionText = (between: string): string =>
  `Blocking is now applied between ${between} to prevent conflicting movements.`;

/** Manual 14.2.10, 14.2.9. The limits stay held: only a call or a report of being clear frees any track. */
export const substituteBlocking = command({
  name: "substitute-blocking",
  summary: "Record the blocking that now protects an authority in place of the old, as repeated back by its addressee",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({
    authority: idText,
    between: lineText.describe("The signals and points that are now blocked"),
    repeatedBack: z.boolean().optional(),
    replaces: listOf(idText)
      .optional()
      .describe("Signallers' blocking that it no longer needs, which may then be released"),
  }),
  decide({ authority: id, between, repeatedBack, replaces = [] }, situation) {
    const authority = heldAuthority(situation, id);
    requireInEffect(authority);
    if (!isBlocked(authority))
      throw refuse("14.2.10", "not-blocked", `${titleOf(authority)} is not protected by blocking.`);
    requireRoom(
      authority.substitutions?.length ?? 0,
      AUTHORITY_LIMITS.listed,
      "substitutions of one authority's blocking",
    );
    const own = blockingsFor(authority, situation.state).map((blocking) => blocking.id);
    if (replaces.some((blocking) => !own.includes(blocking)))
      throw invalid("unknown-blocking", "That blocking does not protect this authority.", "replaces");
    requireBlockingConfirmed(authority, situation, replaces);
    if (!repeatedBack)
      throw refuse("14.2.9", "not-repeated", `${authority.addressee.name} has not repeated the new blocking back.`, {
        field: "repeatedBack",
        remedy: "Apply the new blocking and give the details. Keep the old on until they are repeated correctly.",
      });
    return { fact: { authority: id, between, replaces } };
  },
  apply(state, { authority: id, between, replaces }, entry) {
    revise(state.authorities[id], entry, (authority) => {
      const substitution = { between, at: entry.happenedAt, by: entry.by.name };
      authority.substitutions = [...(authority.substitutions ?? []), substitution];
    });
    for (const replaced of replaces) revise(state.blockings[replaced], entry, (blocking) => delete blocking.protects);
  },
  describe: ({ authority, between, replaces }, { thing }) => ({
    action: "Blocking substituted",
    about: authority,
    details: [`now between ${between}`, "repeated back", ...replaces.map((id) => `in place of ${thing(id)}`)],
  }),
});
