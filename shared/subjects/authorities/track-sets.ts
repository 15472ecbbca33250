import type { Track } from "#shared/network/roads.ts";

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

/** The set that was typed on the command line, or that names the `tracks` of an authority being reissued. */
export const trackSetOf = (typedWords: readonly string[], tracks?: readonly Track[]): TrackSet =>
  TRACK_SET_WORDS.find(
    (word) => typedWords.includes(word) || (tracks && TRACK_SETS[word]?.join() === tracks.join() && word !== "udm"),
  ) ?? "";
