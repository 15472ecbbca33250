import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { type Account, isActive } from "#shared/ledger/accounts/reducer.ts";
import type { Signer } from "#shared/ledger/signatures/signature.ts";
import type { Platform } from "../platform/platform.ts";
import type { Accounts, AccountsSnapshot } from "./accounts.ts";
import { hashOfSecret, newSecret } from "./secrets.ts";

interface StoredSession {
  user: string;
  /** When the person last showed who they were. */
  signedInAt: Instant;
  expiresAt: Instant;
  /** The last entry of the accounts' record when they signed in. A cut-off at a later entry ends the session. */
  asOf: number;
}

export interface Session {
  id: string;
  who: Signer;
  account: Account;
  expiresAt: Instant;
  /** Everyone who may sign in, as read in checking this session. */
  people: Account[];
}

export type SessionOptions = Partial<Omit<StoredSession, "user">> & {
  /** The caller's present token. If it is this user's, it is renewed, so that the user's sockets stay open. */
  held?: string;
};

export const sessionIdOf = hashOfSecret;
const keyOf = (id: string) => ({ partition: `session#${id}`, sort: "session" });

/** Bounds the harm if a function dies between changing a session and recording that it did. */
const CACHE_MS = MINUTE_MS;

/**
 * Whoever changes a stored session then writes to the accounts' record. So while that record has not grown, a session
 * that was read is still as it was, and a check costs one read of the store, shared by all who are waiting.
 */
export class Sessions {
  private cache = { entry: -1, since: 0, sessions: new Map<string, StoredSession>() };

  constructor(
    private readonly platform: Platform,
    private readonly accounts: Accounts,
  ) {}

  async open(user: string, { held, ...options }: SessionOptions = {}): Promise<{ token: string; expiresAt: Instant }> {
    const holder = held ? (await this.check(sessionIdOf(held)))?.who : undefined;
    const token = held && holder?.user === user ? held : newSecret();
    const now = this.platform.clock();
    const { signedInAt = now, expiresAt = now + SIGN_IN_LIMITS.sessionLastsMs } = options;
    const asOf = options.asOf ?? (await this.accounts.snapshot()).entry;
    const session: StoredSession = { user, signedInAt, expiresAt, asOf };
    await this.platform.workingTable.put(keyOf(sessionIdOf(token)), session, { sweepAfter: expiresAt });
    if (holder?.user === user) await this.accounts.record("sign-in-again", holder, () => ({ user }));
    return { token, expiresAt };
  }

  /** Signing out, a new password, disabling an account or changing its roles takes effect at once, everywhere. */
  async check(id: string): Promise<Session | undefined> {
    const snapshot = await this.accounts.snapshot();
    const stored = await this.read(id, snapshot);
    const account = stored && snapshot.accounts[stored.user];
    if (!account || !isActive(account)) return undefined;
    const { user, signedInAt, expiresAt, asOf = 0 } = stored;
    const cutOff = snapshot.cutOff[user];
    if (expiresAt <= this.platform.clock() || (cutOff && asOf < cutOff.entry && id !== cutOff.kept)) return undefined;
    const credentials = account.program ? { granted: ["watch" as const] } : { passkeys: snapshot.passkeys[user] };
    const who = { user, name: account.name, roles: account.roles, signedInAt, ...credentials };
    return { id, who, account, expiresAt, people: snapshot.active };
  }

  async close(id: string): Promise<void> {
    const who = (await this.check(id))?.who;
    await this.platform.workingTable.delete(keyOf(id));
    if (who) await this.accounts.record("sign-out", who, () => ({ user: who.user }));
  }

  private async read(id: string, { entry }: AccountsSnapshot): Promise<StoredSession | undefined> {
    const now = this.platform.clock();
    if (this.cache.entry !== entry || Math.abs(now - this.cache.since) > CACHE_MS)
      this.cache = { entry, since: now, sessions: new Map() };
    const { sessions } = this.cache;
    const stored = sessions.get(id) ?? (await this.platform.workingTable.get(keyOf(id)))?.json<StoredSession>();
    if (stored) sessions.set(id, stored);
    return stored;
  }
}
