import { z } from "@hono/zod-openapi";
import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import { idText } from "#shared/limits/text.ts";
import { roleSchema } from "#shared/people/roles.ts";
import { checkPassword } from "../people/sign-in.ts";
import { announceSignOut } from "../sync/announce.ts";
import { issueTicket } from "../sync/tickets.ts";
import { cookieToken, forgetCookie, keepInCookie } from "./credentials.ts";
import { type Route, route } from "./route.ts";

const personSchema = z.object({ user: z.string(), name: z.string(), roles: z.array(roleSchema) }).openapi("Person");

export const sessionRoutes = (syncUrl: string): Route[] => [
  route({
    method: "post",
    path: "/api/session",
    summary: "Sign in",
    access: "open",
    body: z.object({
      username: idText,
      password: z.string().max(SIGN_IN_LIMITS.passwordCharacters.most),
      cookie: z.boolean().default(true).describe("False leaves the browser signed in as whoever it was"),
    }),
    answers: z.object({ token: z.string(), person: personSchema }),
    async handle({ services, http, body }) {
      const person = await checkPassword(services, body.username.toLowerCase(), body.password);
      const held = body.cookie ? await cookieToken(services, http) : undefined;
      const { token } = await services.sessions.open(person.user, held);
      if (body.cookie) await keepInCookie(services, http, token);
      return { token, person };
    },
  }),
  route({
    method: "get",
    path: "/api/session",
    summary: "Who is signed in, and the server's time",
    access: "watch",
    answers: z.object({ person: personSchema, now: z.int() }),
    handle({ services, session }) {
      const { user, name, roles } = session.who;
      return { person: { user, name, roles }, now: services.platform.clock() };
    },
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
    handle: ({ session }) => ({ people: session.people }),
  }),
  route({
    method: "post",
    path: "/api/sync/ticket",
    summary: "A short-lived ticket that opens one WebSocket",
    access: "watch",
    answers: z.object({ ticket: z.string(), url: z.string(), epoch: z.string() }),
    handle: async ({ services, session }) => ({
      ticket: await issueTicket(services, session),
      url: syncUrl,
      epoch: (await services.installation()).epoch,
    }),
  }),
];
