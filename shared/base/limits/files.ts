import { HOUR_MS, MINUTE_MS } from "../units.ts";

export const FILE_LIMITS = {
  /** A phone's photo is up to about 15 MB. */
  fileBytes: 25 * 1024 * 1024,
  attachmentsInDay: 200,
  /** An upload or download must begin within this time. It may take longer to finish. */
  linkLastsMs: 2 * MINUTE_MS,
  /** An upload that was never attached is deleted after this time. */
  uploadKeptMs: 24 * HOUR_MS,
  /** A day's export that `plotline verify` will read. */
  verifiedBytes: 400 * 1024 * 1024,
} as const;
