import { HOUR_MS, MINUTE_MS } from "../units.ts";

export const FILE_LIMITS = {
  /** A phone's photo is up to about 15 MB. */
  fileBytes: 25 * 1024 * 1024,
  attachmentsInDay: 200,
  /** A transfer must begin within this. It may then take longer. */
  linkLastsMs: 2 * MINUTE_MS,
  /** What was uploaded and never attached is thrown away after this. */
  uploadKeptMs: 24 * HOUR_MS,
  /** A day's export that `plotline verify` will read. */
  verifiedBytes: 400 * 1024 * 1024,
} as const;
