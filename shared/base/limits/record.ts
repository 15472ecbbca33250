import { HOUR_MS, MINUTE_MS } from "../units.ts";

export const RECORD_LIMITS = {
  commandBytes: 64 * 1024,
  idempotencyKeyCharacters: 200,
  /** Twice `queuedForMs`, so a fact that a screen sends late and twice is still recorded once. */
  idempotencyKeyLastsMs: 24 * HOUR_MS,
  queuedForMs: 12 * HOUR_MS,
  /** How far back a fact may be dated. A sheet therefore reads two later days for entries about it. */
  factAgeMs: 48 * HOUR_MS,
  /** How far ahead of the server's clock a fact may be dated. */
  factLeadMs: 5 * MINUTE_MS,
  /** Signing for a handover needs a sign-in no older than this. */
  signatureSignInMs: 2 * MINUTE_MS,
  areasInCommand: 50,
  trainsInDay: 5000,
  trainNumberCharacters: 24,
  timesOfTrain: 500,
  plottedAheadDays: 60,
  waitingReports: 500,
  entriesBetweenCheckpoints: 500,
  entriesInExportPage: 5000,
  bytesInExportPage: 4_000_000,
} as const;
