import type { Instant } from "#shared/base/units.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import { isAmong } from "#shared/model/authority.ts";
import type { Terms } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import { type Presence, presencesOn } from "#shared/model/presence/presence.ts";
import { lastWordKey } from "#shared/model/presence/presence-words.ts";
import { listOf, trainNumberText } from "./requests.ts";

/** Manual 2.1, 14.2.5: a train's position is good for this long. */
export const POSITION_LASTS_MS = 15 * MINUTE_MS;

/** The trains that have just been verified short of an authority, or told of it, some time after it was prepared. */
export const confirmedAgain = {
  verified: listOf(trainNumberText).optional(),
  advised: listOf(trainNumberText).optional(),
};
export type ConfirmedAgain = { verified?: string[]; advised?: string[] };

export function withAdvised<Draft extends Authority>(draft: Draft, { advised }: ConfirmedAgain, at: Instant): Draft {
  if (!advised || (draft.kind !== "permit" && draft.kind !== "swa")) return draft;
  return { ...draft, advised: [...(draft.advised ?? []), ...advised.map((train) => ({ train, at }))] };
}

/** What had last been heard of the trains that are listed as verified. A late report may be timed before the tick. */
export const lastWordsOf = ({ verified }: Pick<Terms, "verified">, situation: Situation): string[] | undefined =>
  verified && presencesOn(situation).flatMap((train) => (isAmong(verified, train.number) ? lastWordKey(train) : []));

/** An authority to be judged again. What was verified for it lapses with time, or when that train is heard of anew. */
export function withFreshVerification<Draft extends Authority>(
  draft: Draft,
  situation: Situation,
  again: ConfirmedAgain,
): Draft {
  const { at, lastWords } = draft.prepared;
  const isNews = (train: Presence) =>
    (train.latest?.seen.time ?? 0) > at || (!!lastWords && !lastWords.includes(lastWordKey(train)));
  const moved = presencesOn(situation).flatMap((train) => (isNews(train) ? train.number : []));
  const standing =
    situation.now - at > POSITION_LASTS_MS ? [] : (draft.verified ?? []).filter((one) => !isAmong(moved, one));
  return { ...withAdvised(draft, again, situation.now), verified: [...standing, ...(again.verified ?? [])] };
}
