import { z } from "@hono/zod-openapi";
import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import { idText } from "#shared/limits/text.ts";
import { checkPassword } from "../people/sign-in.ts";
import { announceSignOut } from "../sync/announce.ts";
import { issueTicket } from "../sync/tickets.ts";
import { addressOf, forgetCookie, letIn, personOf, sessionOf } from "./credentials.ts";
import { TICKET_PATH } from "./people-door.ts";
import { ownRoutes } from "./people-own-routes.ts";
import { peopleRoutes } from "./people-routes.ts";
import { cookieField, personSchema, signedInSchema, signsIn, signsInSchema } from "./people-schemas.ts";
import { type Route, route } from "./route.ts";

export const sessionRoutes = (syncUrl: string): Route[] => [
  route({
    method: "post",
    path: "/api/session",
    summary: "Sign in",
    access: "open",
    body: z.object({
      username: idText,
      password: z.string().max(SIGN_IN_LIMITS.passwordCharacters.most),
      cookie: cookieField,
    }),
    answers: signedInSchema,
    async handle({ services, http, body: { username, password, cookie } }) {
      const from = { address: addressOf(http), screen: (await sessionOf(services, http))?.who.user };
      const { account, asOf } = await checkPassword(services, { user: username.toLowerCase(), password, ...from });
      return letIn(services, http, account, { cookie, asOf });
    },
  }),
  route({
    method: "get",
    path: "/api/session",
    summary: "Who is signed in, and the server's time",
    access: "watch",
    answers: z.object({ person: personSchema, signsIn: signsInSchema, now: z.int() }),
    handle: ({ services, session }) => ({
      person: personOf(session.account),
      signsIn: signsIn(session.account),
      now: services.platform.clock(),
    }),
  }),
  route({
    method: "delete",
    path: "/api/session",
    summary: "Sign out. Areas stay with their controller until they are handed over or left",
    access: "watch",
    answers: z.object({}),
    async handle({ services, http, session }) {
      await services.sessions.close(session.id);
      await announceSignOut(services, session.id);
      await forgetCookie(services, http);
      return {};
    },
  }),
  route({
    method: "get",
    path: "/api/people",
    summary: "Everyone who may sign in",
    access: "watch",
    answers: z.object({ people: z.array(personSchema) }),
    handle: ({ session }) => ({ people: session.people.filter(({ program }) => !program).map(personOf) }),
  }),
  route({
    method: "post",
    path: TICKET_PATH,
    summary: "A short-lived ticket that opens one WebSocket",
    access: "watch",
    answers: z.object({ ticket: z.string(), url: z.string(), epoch: z.string() }),
    handle: async ({ services, session }) => ({
      ticket: await issueTicket(services, session),
      url: syncUrl,
      epoch: (await services.installation()).epoch,
    }),
  }),
  ...ownRoutes,
  ...peopleRoutes,
];
