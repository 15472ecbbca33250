import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { amendmentSchema, newPasswordText, newPersonSchema, tokenRequestSchema } from "#shared/people/requests.ts";
import { accountNamed } from "../people/accounts.ts";
import { addPerson, amendAccount, changePassword, issueToken } from "../people/manage.ts";
import { removePasskey } from "../people/passkeys.ts";
import { addFirstAdministrator } from "../people/set-up.ts";
import { letIn } from "./credentials.ts";
import { nothing, passkeySchema, personSchema, signedInSchema } from "./people-schemas.ts";
import { type Route, route } from "./route.ts";

const userAsked = (http: Context) => http.req.param("user") ?? "";

const accountSchema = personSchema.extend({
  disabled: z.boolean().optional(),
  issuer: z.object({ url: z.string(), subject: z.string() }).optional(),
  program: z.object({ commands: z.array(z.string()), expiresAt: z.int() }).optional(),
  passkeys: z.array(passkeySchema),
});

/** What an administrator does to accounts. */
export const peopleRoutes: Route[] = [
  route({
    method: "post",
    path: "/api/set-up",
    summary:
      "Make the first administrator, and sign in. The token is the code in the link that `plotline serve` prints",
    access: "set-up",
    body: newPersonSchema.omit({ roles: true }),
    answers: signedInSchema,
    async handle({ services, http, body }) {
      await addFirstAdministrator(services, body);
      return letIn(services, http, accountNamed(await services.accounts.roll(), body.user), { cookie: true });
    },
  }),
  route({
    method: "get",
    path: "/api/accounts",
    summary: "Every account, of people and of programs, disabled ones too",
    access: "administer",
    answers: z.object({ accounts: z.array(accountSchema) }),
    async handle({ services }) {
      const { accounts, passkeys } = await services.accounts.roll();
      return { accounts: Object.values(accounts).map((each) => ({ ...each, passkeys: passkeys[each.user] ?? [] })) };
    },
  }),
  route({
    method: "post",
    path: "/api/accounts",
    summary: "Add a person with a password",
    access: "administer",
    body: newPersonSchema,
    answers: nothing,
    async handle({ services, session, body }) {
      await addPerson(services, body, session.who);
      return {};
    },
  }),
  route({
    method: "put",
    path: "/api/accounts/{user}",
    summary: "Change a name or roles, disable an account or revoke a program's token. What is left out stays as it is",
    access: "administer",
    body: amendmentSchema,
    answers: nothing,
    async handle({ services, http, session, body }) {
      await amendAccount(services, userAsked(http), body, session.who);
      return {};
    },
  }),
  route({
    method: "put",
    path: "/api/accounts/{user}/password",
    summary: "Give a person a new password, and end their sign-ins",
    access: "administer",
    body: z.object({ password: newPasswordText }),
    answers: nothing,
    async handle({ services, http, session, body }) {
      await changePassword(services, userAsked(http), body.password, session.who);
      return {};
    },
  }),
  route({
    method: "delete",
    path: "/api/accounts/{user}/passkeys/{id}",
    summary: "Remove a passkey that a person has lost",
    access: "administer",
    answers: nothing,
    async handle({ services, http, session }) {
      await removePasskey(services, userAsked(http), http.req.param("id") ?? "", session.who);
      return {};
    },
  }),
  route({
    method: "post",
    path: "/api/tokens",
    summary: "Make a program's token. It is shown this once",
    access: "administer",
    body: tokenRequestSchema,
    answers: z.object({ token: z.string(), expiresAt: z.int() }),
    handle: ({ services, session, body }) => issueToken(services, body, session.who),
  }),
];
