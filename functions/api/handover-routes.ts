import { z } from "@hono/zod-openapi";
import { receiveHandover, receiveRequest } from "#shared/control/receive-handover.ts";
import { RECORD_LIMITS } from "#shared/limits/record.ts";
import { codeOf } from "#shared/packs/pack.ts";
import { parseRequest } from "#shared/record/decide.ts";
import { invalid } from "#shared/record/refusal.ts";
import { sealedPack, signerOf } from "../handover/releases.ts";
import { sessionIdOf } from "../people/sessions.ts";
import { carryOut } from "../record/carry-out.ts";
import type { Services } from "../services.ts";
import { announceSignOut } from "../sync/announce.ts";
import { cookieToken, keepInCookie } from "./credentials.ts";
import { type Route, route } from "./route.ts";

const headers = z.object({
  "idempotency-key": z.string().min(1).max(RECORD_LIMITS.idempotencyKeyCharacters).optional(),
});

const ownCode = async (services: Services) => codeOf((await services.installation()).publicKey);

export const handoverRoutes: Route[] = [
  route({
    method: "get",
    path: "/api/installation-code",
    summary: "The code to which another installation addresses a release",
    access: "watch",
    answers: z.object({ code: z.string() }),
    handle: async ({ services }) => ({ code: await ownCode(services) }),
  }),
  route({
    method: "post",
    path: "/api/diagrams/{diagram}/secondary-handovers",
    summary: receiveHandover.summary,
    access: "control",
    headers,
    body: receiveRequest,
    answers: z.object({ entry: z.int(), id: z.string() }),
    async handle({ services, http, body: asked, session: { who, people } }) {
      const key = parseRequest(headers, http.req.header())["idempotency-key"];
      const body = { ...asked, here: await ownCode(services), signedBy: asked.pack && signerOf(asked.pack) };
      const diagram = http.req.param("diagram") ?? "";
      const entry = await carryOut(services, { diagram, command: receiveHandover, body, key, who, people });
      return { entry: entry.n, id: entry.id };
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/releases/{release}/pack",
    summary: "The handover pack of a release that you made, signed by this installation",
    access: "control",
    answers: z.looseObject({ plotline: z.literal("pack") }),
    handle: ({ services, http, session }) =>
      sealedPack(services, http.req.param("diagram") ?? "", http.req.param("release") ?? "", session.who.user),
  }),
  route({
    method: "post",
    path: "/api/session/screen",
    summary: "After a desk handover, pass this browser to the bearer of the token, and sign out whoever had it",
    access: "control",
    answers: z.object({}),
    async handle({ services, http, session }) {
      const token = http.req.header("authorization")?.split(" ").at(-1);
      if (!token) throw invalid("no-token", "Send the incoming controller's token as a bearer token.");
      const former = await cookieToken(services, http);
      if (former && sessionIdOf(former) !== session.id) {
        await services.sessions.close(sessionIdOf(former));
        await announceSignOut(services, sessionIdOf(former));
      }
      await keepInCookie(services, http, token);
      return {};
    },
  }),
];
