import { z } from "@hono/zod-openapi";
import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import { idText, lineText, nameText } from "#shared/limits/text.ts";
import { assertionSchema } from "#shared/people/passkey.ts";
import { newPasswordText } from "#shared/people/requests.ts";
import { invalid, Refusal } from "#shared/record/refusal.ts";
import { accountNamed } from "../people/accounts.ts";
import { changePassword } from "../people/manage.ts";
import { addPasskey, beginPasskey, guestSigner, registrationSchema, removePasskey } from "../people/passkeys.ts";
import { checkPassword } from "../people/sign-in.ts";
import { addressOf, letIn, siteOf } from "./credentials.ts";
import { nothing, passkeySchema, signedInSchema, signsIn, signsInSchema } from "./people-schemas.ts";
import { type Route, route } from "./route.ts";

/** What people do about their own password and passkeys. */
export const ownRoutes: Route[] = [
  route({
    method: "put",
    path: "/api/session/password",
    summary: "Change your password. Your other sign-ins end",
    access: "watch",
    body: z.object({ current: z.string().max(SIGN_IN_LIMITS.passwordCharacters.most), password: newPasswordText }),
    answers: nothing,
    async handle({ services, http, session, body }) {
      const { user } = session.who;
      const attempt = { user, password: body.current, address: addressOf(http), screen: user };
      await checkPassword(services, attempt).catch((error) => {
        const wrong = error instanceof Refusal && error.status === 401;
        throw wrong ? invalid("wrong-password", "That is not your present password.", "current") : error;
      });
      await changePassword(services, user, body.password, session.who, session.id);
      return {};
    },
  }),
  route({
    method: "get",
    path: "/api/people/{user}/signing",
    summary: "How a person can sign, and their passkeys' public keys",
    access: "watch",
    answers: z.object({ signsIn: signsInSchema, passkeys: z.array(passkeySchema) }),
    async handle({ services, http }) {
      const roll = await services.accounts.roll();
      const account = accountNamed(roll, http.req.param("user") ?? "");
      return { signsIn: signsIn(account), passkeys: roll.passkeys[account.user] ?? [] };
    },
  }),
  route({
    method: "post",
    path: "/api/session/passkeys/options",
    summary: "Begin adding a passkey. It needs a sign-in under two minutes old",
    access: "watch",
    answers: z.looseObject({ challenge: z.string() }),
    handle: ({ services, http, session }) => beginPasskey(services, session, siteOf(http)),
  }),
  route({
    method: "post",
    path: "/api/session/passkeys",
    summary: "Add the passkey that was made from those options",
    access: "watch",
    body: z.object({ label: nameText, credential: registrationSchema }),
    answers: nothing,
    async handle({ services, http, session, body }) {
      await addPasskey(services, session, siteOf(http), body);
      return {};
    },
  }),
  route({
    method: "delete",
    path: "/api/session/passkeys/{id}",
    summary: "Remove one of your passkeys. What it has signed can still be checked",
    access: "watch",
    answers: nothing,
    async handle({ services, http, session: { who } }) {
      await removePasskey(services, who.user, http.req.param("id") ?? "", who);
      return {};
    },
  }),
  route({
    method: "post",
    path: "/api/session/guest",
    summary: "A token for someone who has just signed with a passkey at your screen, to send their signature with",
    access: "watch",
    body: z.object({ user: idText, digest: lineText, passkey: assertionSchema }),
    answers: signedInSchema,
    async handle({ services, http, body: { passkey, ...signing } }) {
      const account = await guestSigner(services, signing, passkey);
      return letIn(services, http, account, { cookie: false });
    },
  }),
];
