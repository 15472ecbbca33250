import type { ACCOUNT_ROUTES } from "#shared/wire/api/account-routes.ts";
import { addPerson, amendAccount, changePassword, issueToken } from "../people/account-changes.ts";
import { removePasskey } from "../people/passkeys.ts";
import { addFirstAdministrator } from "../people/set-up.ts";
import { openSession } from "./credentials.ts";
import type { Handlers } from "./mount.ts";

/** What an administrator does to accounts. */
export const accountHandlers: Handlers<typeof ACCOUNT_ROUTES> = {
  async "POST /set-up"({ services, http, body }) {
    await addFirstAdministrator(services, body);
    return openSession(services, http, await services.accounts.named(body.user), { cookie: true });
  },
  async "GET /accounts"({ services }) {
    const { accounts, passkeys } = await services.accounts.snapshot();
    return { accounts: Object.values(accounts).map((each) => ({ ...each, passkeys: passkeys[each.user] ?? [] })) };
  },
  "POST /accounts": ({ services, session, body }) => addPerson(services, body, session.who),
  "PUT /accounts/{user}": ({ services, params, session, body }) =>
    amendAccount(services, params.user, body, session.who),
  "PUT /accounts/{user}/password": ({ services, params, session, body }) =>
    changePassword(services, params.user, body.password, session.who),
  "DELETE /accounts/{user}/passkeys/{id}": ({ services, params, session }) =>
    removePasskey(services, params.user, params.id, session.who),
  "POST /tokens": ({ services, session, body }) => issueToken(services, body, session.who),
};
