import type { Instant } from "#shared/base/units.ts";
import type { Reducer } from "../reducer.ts";
import type { Person } from "../roles.ts";
import type { Passkey } from "../signatures/passkey.ts";

export interface Account extends Omit<Person, "granted"> {
  disabled?: boolean;
  /** The account's password is published, so the installation must stay on loopback. */
  demo?: true;
  /** Who vouches for this person, and their id there. They have no password here, and the issuer gives their roles. */
  issuer?: { url: string; subject: string };
  /** Set if the account is a program with a token, not a person. */
  program?: { commands: string[]; expiresAt: Instant };
}

export interface AccountsState {
  accounts: Record<string, Account>;
  passkeys: Record<string, Passkey[]>;
  /** For each user, the last entry that ended their sign-ins, and the one session that it left open. */
  cutOff: Record<string, { entry: number; kept?: string }>;
}

/** Every kind of entry on the accounts' record, with its fact. */
export type AccountChange =
  | { command: "save-account" | "issue-token"; fact: Account }
  | { command: "set-password"; fact: { user: string; kept?: string } }
  | { command: "sign-in-again" | "sign-out"; fact: { user: string } }
  | { command: "add-passkey"; fact: { user: string; passkey: Passkey } }
  | { command: "remove-passkey"; fact: { user: string; id: string } };

export const isActive = ({ disabled, roles, program }: Account): boolean =>
  !disabled && (roles.length > 0 || !!program);

/** Who has had which role and which passkey, and since when. Passwords are kept apart, as a record is never erased. */
export const accountsReducer: Reducer<AccountsState> = {
  empty: () => ({ accounts: {}, passkeys: {}, cutOff: {} }),
  apply(state, entry) {
    const { command, fact } = entry as AccountChange;
    const passkeys = state.passkeys[fact.user] ?? [];
    switch (command) {
      case "save-account":
      case "issue-token":
        state.accounts[fact.user] = fact;
        if (command === "issue-token" || !isActive(fact)) state.cutOff[fact.user] = { entry: entry.n };
        return;
      case "set-password":
        state.cutOff[fact.user] = { entry: entry.n, kept: fact.kept };
        return;
      case "add-passkey":
        state.passkeys[fact.user] = [...passkeys, fact.passkey];
        return;
      case "remove-passkey":
        state.passkeys[fact.user] = passkeys.filter(({ id }) => id !== fact.id);
    }
  },
  carryOver: (state) => state,
};
