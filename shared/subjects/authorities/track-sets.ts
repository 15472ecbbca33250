import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { LimitPair } from "#shared/model/authority-terms.ts";
import type { Network } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import { tracksOn } from "./rules/worksite.ts";

/** Manual 2.2's letters, which the command line also takes. */
export const TRACK_SETS = {
  "": undefined,
  um: ["up-main"],
  dm: ["down-main"],
  udm: ["main"],
  cm: ["centre-main"],
  l: ["loop"],
  ml: ["main", "loop"],
  s: ["siding"],
} satisfies Record<string, Track[] | undefined>;

export type TrackSet = keyof typeof TRACK_SETS;

export const TRACK_SET_WORDS = Object.keys(TRACK_SETS) as TrackSet[];

/** The set that was typed on the command line. */
export const trackSetOf = (typedWords: readonly string[]): TrackSet =>
  TRACK_SET_WORDS.find((word) => typedWords.includes(word)) ?? "";

/** The set that gives `tracks` between some limits. A program may have asked for tracks that no set gives. */
export function trackSetGiving(network: Network, limits: LimitPair, tracks: Track[]): TrackSet | undefined {
  function given(stated: Track[] | undefined) {
    const named = attempt(() => tracksOn(network, limits, stated));
    return named instanceof Refusal ? undefined : named.toSorted().join();
  }
  return TRACK_SET_WORDS.find((word) => given(TRACK_SETS[word]) === given(tracks));
}
