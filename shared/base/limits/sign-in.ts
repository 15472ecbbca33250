import { HOUR_MS, MINUTE_MS } from "../units.ts";

export const SIGN_IN_LIMITS = {
  /** Longer than any shift. */
  sessionLastsMs: 14 * HOUR_MS,
  passwordCharacters: { least: 12, most: 200 },
  /** People and programs. */
  accounts: 5000,
  passkeysOfPerson: 5,
  /** Wrong passwords in one window, after which that name, or that address, must wait for the next. */
  wrongPasswords: { forName: 10, fromAddress: 100 },
  wrongPasswordWindowMs: 5 * MINUTE_MS,
  /** To finish a sign-in at the issuer, or to make a passkey. */
  ceremonyLastsMs: 10 * MINUTE_MS,
  setUpLinkLastsMs: 24 * HOUR_MS,
  tokenDays: { usual: 365, most: 730 },
  /** The rate limits of one function instance: for each signed-in user, and for each address at the sign-in routes. */
  requests: { ofUser: { burst: 20_000, perSecond: 2000 }, toSignIn: { burst: 300, perSecond: 20 } },
} as const;
