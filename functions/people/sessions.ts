import { createHash, randomBytes } from "node:crypto";
import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import type { Person } from "#shared/people/roles.ts";
import type { Sender } from "#shared/record/command.ts";
import type { Instant } from "#shared/time/units.ts";
import type { Platform } from "../platform.ts";
import type { Accounts } from "./accounts.ts";

interface StoredSession {
  user: string;
  signedInAt: Instant;
  expiresAt: Instant;
}

export interface Session {
  /** A hash of the token, so the store holds nothing that signs anyone in. */
  id: string;
  who: Sender;
  expiresAt: Instant;
  /** Everyone who may sign in, as read in checking this session. */
  people: Person[];
}

export const sessionIdOf = (token: string): string => createHash("sha256").update(token).digest("base64url");
const keyOf = (id: string) => ({ partition: `session#${id}`, sort: "session" });

export class Sessions {
  constructor(
    private readonly platform: Platform,
    private readonly accounts: Accounts,
  ) {}

  /** Signing in again, as for a signature, renews the session that `held` names, so its sockets stay open. */
  async open(user: string, held?: string): Promise<{ token: string; expiresAt: Instant }> {
    const renews = held && (await this.check(sessionIdOf(held)))?.who.user === user;
    const token = renews ? held : randomBytes(32).toString("base64url");
    const signedInAt = this.platform.clock();
    const expiresAt = signedInAt + SIGN_IN_LIMITS.sessionLastsMs;
    const session: StoredSession = { user, signedInAt, expiresAt };
    await this.platform.workingTable.put(keyOf(sessionIdOf(token)), session, { sweepAfter: expiresAt });
    return { token, expiresAt };
  }

  /** Asks the store every time, so signing out, disabling an account or changing its roles takes effect at once. */
  async check(id: string): Promise<Session | undefined> {
    const [stored, people] = await Promise.all([this.platform.workingTable.get(keyOf(id)), this.accounts.active()]);
    if (!stored) return undefined;
    const { user, signedInAt, expiresAt } = stored.json<StoredSession>();
    const account = people.find((person) => person.user === user);
    if (!account || expiresAt <= this.platform.clock()) return undefined;
    return { id, expiresAt, people, who: { user, name: account.name, roles: account.roles, signedInAt } };
  }

  close(id: string): Promise<void> {
    return this.platform.workingTable.delete(keyOf(id));
  }
}
