import type { z } from "zod";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import type { Account, AccountsState } from "#shared/ledger/accounts/reducer.ts";
import type { amendmentSchema, newPersonSchema, tokenRequestSchema } from "#shared/ledger/accounts/requests.ts";
import type { Author } from "#shared/ledger/entry.ts";
import { PROGRAM_COMMANDS } from "#shared/railway/commands.ts";
import { PEOPLE_CHANGED } from "#shared/wire/notices.ts";
import { accountNamed, checkedAccount } from "../accounts/accounts.ts";
import { hashPassword } from "../accounts/passwords.ts";
import { announceNotice, announceSignOut } from "../broadcast/announce.ts";
import { allListeners } from "../broadcast/listeners.ts";
import type { Services } from "../services.ts";

const userExists = (user: string) =>
  refuse(OUR_RULE, "user-exists", `There is already an account named ${user}.`, { field: "user" });

/** Tells screens, and cuts off the sockets of any of the user's sign-ins that the change has ended. */
export async function announceChange(services: Services, user: string): Promise<void> {
  const own = (await allListeners(services.platform)).filter((listener) => listener.user === user);
  for (const id of new Set(own.map(({ session }) => session)))
    if (!(await services.sessions.check(id))) await announceSignOut(services, id);
  await announceNotice(services, { topic: PEOPLE_CHANGED });
}

/** The name is claimed before the password is stored, so the loser of a race for the name sets nobody's password. */
export async function addPerson(
  services: Services,
  { password, ...person }: z.output<typeof newPersonSchema>,
  by: Author,
  precondition?: (state: AccountsState) => void,
): Promise<void> {
  const hash = await hashPassword(password);
  await services.accounts.record("save-account", by, (state) => {
    precondition?.(state);
    if (state.accounts[person.user]) throw userExists(person.user);
    return checkedAccount(state, person);
  });
  await services.accounts.setPassword(person.user, hash);
  await announceNotice(services, { topic: PEOPLE_CHANGED });
}

export async function amendAccount(
  services: Services,
  user: string,
  { name, roles, disabled }: z.output<typeof amendmentSchema>,
  by: Author,
): Promise<void> {
  await services.accounts.record("save-account", by, (state) => {
    const account = accountNamed(state, user);
    if (account.issuer && (name || roles))
      throw refuse(
        OUR_RULE,
        "issuer-decides",
        `${account.name}'s name and roles come from the issuer. Change them there.`,
      );
    if (account.program && (roles || disabled === false))
      throw refuse(OUR_RULE, "is-a-program", `${account.name} is a program. Give it a new token instead.`);
    return checkedAccount(state, {
      ...account,
      name: name ?? account.name,
      roles: roles ?? account.roles,
      disabled: (disabled ?? account.disabled) || undefined,
    });
  });
  await announceChange(services, user);
}

/** Ends every session that the user has, apart from `exceptSession`. */
export async function changePassword(
  services: Services,
  user: string,
  password: string,
  by: Author,
  exceptSession?: string,
): Promise<void> {
  const { accounts } = services;
  const { name, issuer, program } = await accounts.named(user);
  if (issuer || program)
    throw refuse(
      OUR_RULE,
      "no-password",
      `${name} ${issuer ? "signs in at the issuer" : "is a program"}, and has no password here.`,
    );
  await accounts.setPassword(user, await hashPassword(password));
  await accounts.record("set-password", by, () => ({ user, kept: exceptSession }));
  await announceChange(services, user);
}

/** The token is shown only this once. It ends the program's earlier token, if there was one. */
export async function issueToken(
  services: Services,
  { user, name, commands, days }: z.output<typeof tokenRequestSchema>,
  by: Author,
): Promise<{ token: string; expiresAt: Instant }> {
  const possible = PROGRAM_COMMANDS.map((command) => command.name);
  const other = commands.find((command) => !possible.includes(command));
  if (other)
    throw invalid(
      "not-for-programs",
      `A program cannot send ${other}. It can send: ${possible.join(", ")}.`,
      "commands",
    );
  const expiresAt = services.platform.clock() + days * 24 * HOUR_MS;
  const { n } = await services.accounts.record("issue-token", by, (state) => {
    const before: Account | undefined = state.accounts[user];
    if (before && !before.program) throw userExists(user);
    const program = { commands: [...new Set(commands)], expiresAt };
    return checkedAccount(state, { user, name: name ?? before?.name ?? user, roles: [], program });
  });
  const opened = await services.sessions.open(user, { signedInAt: 0, expiresAt, asOf: n });
  await announceChange(services, user);
  return opened;
}
