import type { z } from "@hono/zod-openapi";
import type { Context, Hono } from "hono";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { parseRequest } from "#shared/base/parse-request.ts";
import { pastLimit, Refusal } from "#shared/base/refusal.ts";
import { type ParamsOf, type Route, type Routes, splitRoute, type WithoutSession } from "#shared/wire/api/route.ts";
import type { Session } from "../accounts/sessions.ts";
import type { Services } from "../services.ts";
import type { AccessGuard } from "./access-guard.ts";

type Parsed<Own, Part extends string> =
  Own extends Record<Part, infer Schema extends z.ZodType> ? z.output<Schema> : unknown;

/** What a route's handler is given, once the sender is authorized and the request is parsed. */
export interface RouteCall<Name, Own> {
  services: Services;
  http: Context;
  params: Record<ParamsOf<Name>, string>;
  query: Parsed<Own, "query">;
  body: Parsed<Own, "body">;
  /** The idempotency key, on a route that takes one. */
  key: string | undefined;
  session: Own extends { access: WithoutSession } ? undefined : Session;
}

type Reply<Own> = Own extends { answers: string } ? Response : Parsed<Own, "answers">;
/** Where a route answers `nothing`, its handler returns nothing. */
type Returned<Answer> = Answer extends Record<string, never> ? Promise<void> : Answer | Promise<Answer>;

/** A handler for each of some routes, which must answer as the route says. */
export type Handlers<Some> = {
  [Name in keyof Some]: (call: RouteCall<Name, Some[Name]>) => Returned<Reply<Some[Name]>>;
};

/** Deeper than any valid body, and shallow enough that walking a body cannot overflow the stack. */
const MAX_NESTING = 16;
const tooDeep = (value: unknown, room: number): boolean =>
  typeof value === "object" && !!value && (room === 0 || Object.values(value).some((own) => tooDeep(own, room - 1)));

async function readJson(http: Context): Promise<unknown> {
  const bytes = await http.req.arrayBuffer();
  if (bytes.byteLength > RECORD_LIMITS.commandBytes)
    throw pastLimit(`A request's body may be at most ${RECORD_LIMITS.commandBytes / 1024} KB.`);
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw new Refusal(400, "not-json", "The request's body is not JSON in UTF-8.");
  }
  if (tooDeep(body, MAX_NESTING)) throw pastLimit(`A request's body may be nested at most ${MAX_NESTING} deep.`);
  return body;
}

export function mount<Some extends Routes>(
  app: Hono,
  guard: AccessGuard,
  routes: Some,
  handlers: NoInfer<Handlers<Some>>,
): void {
  for (const [name, route] of Object.entries<Route>(routes)) {
    const { method, path } = splitRoute(name);
    const handle = handlers[name as keyof Some] as (call: object) => Promise<Response | object | undefined>;
    app.on(method, `/api${path.replace(/{(\w+)}/g, ":$1")}`, async (http) => {
      const session = await guard.authorize(name, route.access, http);
      const query = route.query ? parseRequest(route.query, http.req.query()) : {};
      const body = route.body && parseRequest(route.body, await readJson(http));
      const key = route.headers && parseRequest(route.headers, http.req.header())["idempotency-key"];
      const answer = await handle({
        services: guard.services,
        http,
        params: http.req.param(),
        query,
        body,
        key,
        session,
      });
      return answer instanceof Response ? answer : http.json(answer ?? {});
    });
  }
}
