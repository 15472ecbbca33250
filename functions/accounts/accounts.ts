import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { OUR_RULE, pastLimit, Refusal, refuse } from "#shared/base/refusal.ts";
import {
  type Account,
  type AccountChange,
  type AccountsState,
  accountsReducer,
  isActive,
} from "#shared/ledger/accounts/reducer.ts";
import type { Author, Entry } from "#shared/ledger/entry.ts";
import { Ledger } from "../ledger/ledger.ts";
import type { Platform } from "../platform/platform.ts";
import { type PasswordHash, passwordMatches } from "./passwords.ts";

const passwordKey = (user: string) => ({ partition: `account#${user}`, sort: "password" });

/** The accounts as they stood at one entry of their record. */
export interface AccountsSnapshot extends AccountsState {
  entry: number;
  /** The people who may sign in, and the programs that may call. */
  active: Account[];
}

export function accountNamed({ accounts }: AccountsState, user: string): Account {
  const account = Object.hasOwn(accounts, user) && accounts[user];
  if (account) return account;
  throw new Refusal(404, "unknown-user", "There is no account of that name.");
}

const isAdministrator = (account?: Account) => !!account && isActive(account) && account.roles.includes("admin");

export function requireRoomForAccount({ accounts }: AccountsState, user: string): void {
  if (!accounts[user] && Object.keys(accounts).length >= SIGN_IN_LIMITS.accounts)
    throw pastLimit(`An installation has at most ${SIGN_IN_LIMITS.accounts} accounts.`);
}

/** Returns the account, or refuses if there is no room for it or no administrator would be left. */
export function checkedAccount(state: AccountsState, account: Account): Account {
  requireRoomForAccount(state, account.user);
  const others = Object.values(state.accounts).filter(({ user }) => user !== account.user);
  if (isAdministrator(state.accounts[account.user]) && !isAdministrator(account) && !others.some(isAdministrator))
    throw refuse(OUR_RULE, "last-administrator", `${account.name} is the last administrator.`, {
      remedy: "Make someone else an administrator first.",
    });
  return account;
}

export class Accounts {
  readonly ledger: Ledger<AccountsState>;
  private latest: AccountsSnapshot | undefined;

  constructor(private readonly platform: Platform) {
    // Accounts come before any network, so their days are UTC's. Diagram ids never start with "_".
    this.ledger = new Ledger(platform, { record: "_accounts", reducer: accountsReducer });
  }

  /** Reads the store. Returns the same object for as long as the record has not grown. */
  async snapshot(): Promise<AccountsSnapshot> {
    const { state, tip } = await this.ledger.current();
    const entry = tip?.n ?? 0;
    if (this.latest?.entry !== entry)
      this.latest = { ...state, entry, active: Object.values(state.accounts).filter(isActive) };
    return this.latest;
  }

  async named(user: string): Promise<Account> {
    return accountNamed(await this.snapshot(), user);
  }

  async all(): Promise<Account[]> {
    return Object.values((await this.snapshot()).accounts);
  }

  async active(): Promise<Account[]> {
    return (await this.snapshot()).active;
  }

  async areDemo(): Promise<boolean> {
    return (await this.active()).some((account) => account.demo);
  }

  /** Writes one entry. `decide` runs again after a lost race, and throws a `Refusal` to write nothing. */
  record<Name extends AccountChange["command"]>(
    command: Name,
    { user, name }: Author,
    decide: (state: AccountsState) => (AccountChange & { command: Name })["fact"],
  ): Promise<Entry> {
    const by = { user, name };
    return this.ledger.append({ command, user, body: {}, decide: (state) => ({ by, fact: decide(state) }) });
  }

  async save(account: Account, by: Author): Promise<void> {
    await this.record("save-account", by, (state) => checkedAccount(state, account));
  }

  async setPassword(user: string, hash: PasswordHash): Promise<void> {
    await this.platform.workingTable.put(passwordKey(user), hash);
  }

  async hasPassword(user: string, password: string): Promise<boolean> {
    const stored = await this.platform.workingTable.get(passwordKey(user));
    return passwordMatches(password, stored?.json<PasswordHash>());
  }
}
