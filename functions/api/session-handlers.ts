import { invalid, Refusal } from "#shared/base/refusal.ts";
import type { SESSION_ROUTES } from "#shared/wire/api/session-routes.ts";
import { accountNamed } from "../accounts/accounts.ts";
import { announceSignOut } from "../broadcast/announce.ts";
import { changePassword } from "../people/account-changes.ts";
import { checkPassword } from "../people/check-password.ts";
import { addPasskey, beginPasskey, guestSigner, removePasskey } from "../people/passkeys.ts";
import { issueTicket } from "../sync/tickets.ts";
import {
  clearSessionCookie,
  clientAddressOf,
  openSession,
  originOf,
  personOf,
  sessionOf,
  signInMethodOf,
} from "./credentials.ts";
import type { Handlers } from "./mount.ts";

export const sessionHandlers = (syncUrl: string): Handlers<typeof SESSION_ROUTES> => ({
  "GET /health": async ({ services }) => ({ status: "ok", demo: await services.accounts.areDemo() }),
  async "POST /session"({ services, http, body: { username, password, cookie } }) {
    const from = { address: clientAddressOf(http), screen: (await sessionOf(services, http))?.who.user };
    const { account, asOf } = await checkPassword(services, { user: username.toLowerCase(), password, ...from });
    return openSession(services, http, account, { cookie, asOf });
  },
  "GET /session": ({ services, session }) => ({
    person: personOf(session.account),
    signsIn: signInMethodOf(session.account),
    now: services.platform.clock(),
  }),
  async "DELETE /session"({ services, http, session }) {
    await services.sessions.close(session.id);
    await announceSignOut(services, session.id);
    await clearSessionCookie(services, http);
  },
  "GET /people": ({ session }) => ({ people: session.people.filter(({ program }) => !program).map(personOf) }),
  "POST /sync/ticket": async ({ services, session }) => ({
    ticket: await issueTicket(services, session),
    url: syncUrl,
    epoch: (await services.installation()).epoch,
  }),
  async "PUT /session/password"({ services, http, session, body }) {
    const { user } = session.who;
    const attempt = { user, password: body.current, address: clientAddressOf(http), screen: user };
    await checkPassword(services, attempt).catch((error) => {
      const wrong = error instanceof Refusal && error.status === 401;
      throw wrong ? invalid("wrong-password", "That is not your present password.", "current") : error;
    });
    await changePassword(services, user, body.password, session.who, session.id);
  },
  async "GET /people/{user}/signing"({ services, params }) {
    const snapshot = await services.accounts.snapshot();
    const account = accountNamed(snapshot, params.user);
    return { signsIn: signInMethodOf(account), passkeys: snapshot.passkeys[account.user] ?? [] };
  },
  "POST /session/passkeys/options": ({ services, http, session }) => beginPasskey(services, session, originOf(http)),
  "POST /session/passkeys": ({ services, http, session, body }) => addPasskey(services, session, originOf(http), body),
  "DELETE /session/passkeys/{id}": ({ services, params, session: { who } }) =>
    removePasskey(services, who.user, params.id, who),
  async "POST /session/guest"({ services, http, body: { passkey, ...signing } }) {
    const account = await guestSigner(services, signing, passkey);
    return openSession(services, http, account, { cookie: false });
  },
});
