import { DAY_MS, HOUR_MS } from "../units.ts";

export const HANDOVER_LIMITS = {
  packBytes: 2 * 1024 * 1024,
  /** A pack's list of contents has to fit in one request. */
  packItems: 250,
  /** Each item has to fit in one request too. */
  packItemBytes: 48 * 1024,
  /** Any list within an item, such as an authority's calls. */
  packList: 500,
  packTextCharacters: 4000,
  /** An older release is taken only on a Network Control Manager's authority. */
  releaseLastsMs: 12 * HOUR_MS,
  /** Longer than a release lasts, so that none can be used twice. */
  usedReleasesKeptMs: 7 * DAY_MS,
  itemsSignedFor: 1000,
} as const;
