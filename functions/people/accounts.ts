import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import { type Account, type AccountsState, accountsBook, SAVE_ACCOUNT } from "#shared/people/accounts-book.ts";
import type { Author } from "#shared/record/entry.ts";
import { pastLimit } from "#shared/record/refusal.ts";
import { dayOf } from "#shared/time/days.ts";
import type { Platform } from "../platform.ts";
import { Ledger } from "../record/ledger.ts";
import { type PasswordHash, passwordMatches } from "./passwords.ts";

const passwordKey = (user: string) => ({ partition: `account#${user}`, sort: "password" });

export class Accounts {
  readonly ledger: Ledger<AccountsState>;

  constructor(private readonly platform: Platform) {
    // Accounts come before any network, so their days are UTC's. Diagram ids never start with "_".
    this.ledger = new Ledger(platform, { record: "_accounts", book: accountsBook, dayAt: (now) => dayOf(now, "UTC") });
  }

  async all(): Promise<Account[]> {
    return Object.values((await this.ledger.current()).state.accounts);
  }

  /** Those who may sign in. */
  async active(): Promise<Account[]> {
    return (await this.all()).filter((account) => !account.disabled);
  }

  async areDemo(): Promise<boolean> {
    return (await this.active()).some((account) => account.demo);
  }

  async save(account: Account, by: Author): Promise<void> {
    await this.ledger.append({
      command: SAVE_ACCOUNT,
      user: by.user,
      body: account,
      decide({ accounts }) {
        if (!accounts[account.user] && Object.keys(accounts).length >= SIGN_IN_LIMITS.accounts)
          throw pastLimit(`An installation has at most ${SIGN_IN_LIMITS.accounts} accounts.`);
        return { by, fact: account };
      },
    });
  }

  async setPassword(user: string, hash: PasswordHash): Promise<void> {
    await this.platform.workingTable.put(passwordKey(user), hash);
  }

  /** The account, if it may sign in and this is its password. */
  async withPassword(user: string, password: string): Promise<Account | undefined> {
    const stored = await this.platform.workingTable.get(passwordKey(user));
    if (!(await passwordMatches(password, stored?.json<PasswordHash>()))) return undefined;
    return (await this.active()).find((account) => account.user === user);
  }
}
