import { HOUR_MS, MINUTE_MS } from "../time/units.ts";

export const SIGN_IN_LIMITS = {
  /** Longer than any shift. */
  sessionLastsMs: 14 * HOUR_MS,
  passwordCharacters: { least: 12, most: 200 },
  accounts: 5000,
  /** Wrong passwords for one name in one window, after which the name must wait for the next. */
  wrongPasswords: 10,
  wrongPasswordWindowMs: 5 * MINUTE_MS,
} as const;
