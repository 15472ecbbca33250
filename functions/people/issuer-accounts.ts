import type { IDToken } from "openid-client";
import { nameText } from "#shared/base/limits/text.ts";
import { forbidden } from "#shared/base/refusal.ts";
import { ISSUER_FAULTS, type IssuerFault } from "#shared/ledger/accounts/issuer.ts";
import type { Account, AccountsState } from "#shared/ledger/accounts/reducer.ts";
import { userText } from "#shared/ledger/accounts/requests.ts";
import { digestOf, PLOTLINE, sameJson } from "#shared/ledger/entry.ts";
import { ROLES, type Role } from "#shared/ledger/roles.ts";
import { requireRoomForAccount } from "../accounts/accounts.ts";
import type { Services } from "../services.ts";
import { announceChange } from "./account-changes.ts";

export const issuerFault = (code: IssuerFault) => forbidden(code, ISSUER_FAULTS[code]);

const propertyOf = (value: unknown, key: string): unknown =>
  typeof value === "object" && value ? Reflect.get(value, key) : undefined;

/** Each value of the claim may be a role's id, with or without the prefix "plotline-". Other values are ignored. */
export function rolesIn(claims: object, claim: string): Role[] {
  const value = propertyOf(claims, claim) ?? claim.split(".").reduce(propertyOf, claims);
  const names: unknown[] = Array.isArray(value) ? value : typeof value === "string" ? value.split(/[ ,]+/) : [];
  return ROLES.filter((role) => names.includes(role) || names.includes(`plotline-${role}`));
}

const texts = (...values: unknown[]) => values.filter((value) => typeof value === "string");

/** The user name that the issuer suggests if it is free, or else that name with a suffix that makes it unique. */
function freeUserName({ accounts }: AccountsState, claims: IDToken): string {
  const [suggested = ""] = texts(claims.preferred_username, claims.email, claims["cognito:username"]);
  const plain = userText.safeParse(suggested.split("@")[0]?.slice(0, 40)).data;
  if (plain && !accounts[plain]) return plain;
  const stem = `${plain ?? "user"}-${digestOf({ iss: claims.iss, sub: claims.sub }).slice(0, 6)}`;
  for (let user = stem, n = 2; ; user = `${stem}-${n++}`) if (!accounts[user]) return user;
}

const findBySubject = ({ accounts }: AccountsState, { iss, sub }: IDToken) =>
  Object.values(accounts).find(({ issuer }) => issuer?.url === iss && issuer.subject === sub);

function accountFrom(state: AccountsState, claims: IDToken, roles: Role[]): Account {
  const known = findBySubject(state, claims);
  const user = known?.user ?? freeUserName(state, claims);
  const names = texts(claims.name, texts(claims.given_name, claims.family_name).join(" "), claims.email);
  const name = names.flatMap((text) => nameText.safeParse(text).data ?? [])[0] ?? user;
  requireRoomForAccount(state, user);
  return { ...known, user, name, roles, issuer: { url: claims.iss, subject: claims.sub } };
}

/** The account of the person whom the issuer vouches for, found by their id there and brought up to date. */
export async function syncIssuerAccount(services: Services, claims: IDToken, rolesClaim: string): Promise<Account> {
  const { accounts } = services;
  const roles = rolesIn(claims, rolesClaim);
  const snapshot = await accounts.snapshot();
  const known = findBySubject(snapshot, claims);
  if (!known && roles.length === 0) throw issuerFault("no-role");
  let account = accountFrom(snapshot, claims, roles);
  if (!known || !sameJson(known, account)) {
    await accounts.record("save-account", PLOTLINE, (state) => {
      account = accountFrom(state, claims, roles);
      return account;
    });
    await announceChange(services, account.user);
  }
  if (account.disabled || roles.length === 0) throw issuerFault(account.disabled ? "disabled" : "no-role");
  return account;
}
