import type { Book } from "../record/book.ts";
import type { Person } from "./roles.ts";

export interface Account extends Person {
  disabled?: boolean;
  /** Its password is published, so the installation must stay on loopback. */
  demo?: true;
}

export interface AccountsState {
  accounts: Record<string, Account>;
}

export const SAVE_ACCOUNT = "save-account";

/** Who has had which role, and since when. Passwords are kept apart, as a record is never erased. */
export const accountsBook: Book<AccountsState> = {
  empty: () => ({ accounts: {} }),
  apply(state, entry) {
    const account = entry.fact as Account;
    state.accounts[account.user] = account;
  },
  carryOver: (state) => state,
};
