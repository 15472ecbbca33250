import { type OpenAPIHono, type RouteConfig, z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { RECORD_LIMITS } from "#shared/limits/record.ts";
import { parseRequest } from "#shared/record/decide.ts";
import { PROBLEM_TYPE } from "#shared/record/problem.ts";
import { pastLimit, Refusal } from "#shared/record/refusal.ts";
import type { Session } from "../people/sessions.ts";
import type { Services } from "../services.ts";
import type { Access, Door, WithoutSession } from "./people-door.ts";

/** What a route's handler is given. Everything in it is parsed, and whoever sent it is allowed. */
export interface Call<Query, Body, Who> {
  services: Services;
  http: Context;
  query: Query;
  body: Body;
  session: Who extends WithoutSession ? undefined : Session;
}

interface Definition<Query extends z.ZodObject, Body extends z.ZodType, Who extends Access> {
  method: "get" | "post" | "put" | "delete";
  /** As OpenAPI writes it: /api/diagrams/{diagram}/state */
  path: string;
  summary: string;
  access: Who;
  query?: Query;
  body?: Body;
  headers?: z.ZodObject;
  /** The answer's schema if it is JSON, or else its media type. */
  answers: z.ZodType | string;
  /** An object is sent as JSON. */
  handle(call: Call<z.output<Query>, z.output<Body>, Who>): Promise<Response | object> | Response | object;
}

export type Route = Definition<z.ZodObject, z.ZodType, Access>;

/** One route, stated once for the server, for the OpenAPI document and for the test of every role. */
export const route = <Query extends z.ZodObject, Body extends z.ZodType, Who extends Access>(
  definition: Definition<Query, Body, Who>,
): Route => definition;

const problemSchema = z
  .object({
    status: z.int(),
    code: z.string().describe("Stable, for programs"),
    detail: z.string().describe("For a controller"),
    rule: z.string().optional().describe('The clause of the manual that refuses it, or "Plotline"'),
    remedy: z.string().optional(),
    conflicts: z.array(z.string()).optional(),
    field: z.string().optional(),
  })
  .openapi("Problem");

export function describe({ method, path, summary, access, query, body, headers, answers }: Omit<Route, "handle">) {
  const names = [...path.matchAll(/{(\w+)}/g)].map(([, name]) => [name, z.string()]);
  const content = typeof answers === "string" ? { [answers]: {} } : { "application/json": { schema: answers } };
  return {
    method,
    path,
    summary,
    security: access === "open" ? [] : [{ token: [] }],
    request: {
      params: z.object(Object.fromEntries(names)),
      query,
      headers,
      body: body && { required: true, content: { "application/json": { schema: body } } },
    },
    responses: {
      "2XX": { description: "Done", content },
      default: { description: "Refused", content: { [PROBLEM_TYPE]: { schema: problemSchema } } },
    },
  } satisfies RouteConfig;
}

/** Deeper than any request, and shallow enough that nothing which walks one can run out of stack. */
const MOST_NESTING = 16;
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
  if (tooDeep(body, MOST_NESTING)) throw pastLimit(`A request's body may be nested at most ${MOST_NESTING} deep.`);
  return body;
}

export function mount(app: OpenAPIHono, door: Door, route: Route): void {
  app.on(route.method, route.path.replace(/{(\w+)}/g, ":$1"), async (http) => {
    const session = await door.admit(route, http);
    const query = route.query ? parseRequest(route.query, http.req.query()) : {};
    const body = route.body && parseRequest(route.body, await readJson(http));
    const answer = await route.handle({ services: door.services, http, query, body, session });
    return answer instanceof Response ? answer : http.json(answer);
  });
}
