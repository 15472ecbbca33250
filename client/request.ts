import type { z } from "zod";
import { PROBLEM_TYPE, refusalOf } from "#shared/base/problem.ts";
import { type ParamsOf, splitRoute } from "#shared/wire/api/route.ts";
import type { Api } from "#shared/wire/api/routes.ts";

/** The routes that answer with JSON. */
export type RouteName = { [Name in keyof Api]: Api[Name]["answers"] extends string ? never : Name }[keyof Api];

type Input<Own, Part extends string> =
  Own extends Record<Part, infer Schema extends z.ZodType> ? z.input<Schema> : never;
type Field<Name extends string, Value> = [Value] extends [never] ? unknown : Record<Name, Value>;

export type RouteBody<Name extends keyof Api> = Api[Name] extends { gzipBody: true } ? Blob : Input<Api[Name], "body">;

/** What a route takes. */
export type RouteInput<Name extends keyof Api, Body = RouteBody<Name>> = Field<
  "params",
  [ParamsOf<Name>] extends [never] ? never : Record<ParamsOf<Name>, string>
> &
  ([RouteBody<Name>] extends [never] ? unknown : { body: Body }) & {
    query?: Input<Api[Name], "query">;
    /** The idempotency key. */
    key?: string;
    /** Without one, a browser sends its cookie. */
    token?: string;
    /** In place of the usual time limit. */
    signal?: AbortSignal;
  };

export type Answer<Name extends RouteName> = z.output<Api[Name]["answers"]>;

type AnyInput = { params?: Record<string, string>; query?: unknown; body?: unknown };

/** A route's path below /api, with its parameters and query filled in. */
export function pathOf<Name extends keyof Api>(route: Name, input: RouteInput<Name>): string {
  const { params = {}, query }: AnyInput = input;
  const path = splitRoute(route).path.replace(/{(\w+)}/g, (_, name) => encodeURIComponent(params[name] ?? ""));
  const pairs = Object.entries(query ?? {}).filter(([, value]) => value !== undefined);
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** One try. Throws the server's `Refusal`, or any other error if there is no verdict. A page's `origin` is empty. */
export async function requestOnce<Name extends RouteName>(origin: string, route: Name, input: RouteInput<Name>) {
  const { key, token, signal } = input;
  const { body }: AnyInput = input;
  const response = await fetch(`${origin}/api${pathOf(route, input)}`, {
    method: splitRoute(route).method,
    headers: {
      ...(body !== undefined && { "content-type": body instanceof Blob ? "application/gzip" : "application/json" }),
      ...(key && { "idempotency-key": key }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: body instanceof Blob ? body : JSON.stringify(body),
    // A redirected POST would arrive as a GET.
    redirect: "error",
    signal,
  });
  if (response.headers.get("content-type")?.startsWith(PROBLEM_TYPE)) throw refusalOf(await response.json());
  if (!response.ok) throw new Error(`HTTP ${response.status}: ${(await response.text()).slice(0, 200)}`);
  const answer: Answer<Name> = await response.json();
  return { status: response.status, answer };
}
