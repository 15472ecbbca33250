import { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import { handle } from "hono/aws-lambda";
import { ISSUER_PATH } from "#shared/people/issuer.ts";
import { PROBLEM_TYPE, problemOf } from "#shared/record/problem.ts";
import { Refusal } from "#shared/record/refusal.ts";
import type { OidcSettings } from "../people/oidc-settings.ts";
import type { Services } from "../services.ts";
import { commandDescriptions } from "./command-routes.ts";
import { sameOriginOnly } from "./credentials.ts";
import { Door } from "./people-door.ts";
import { issuerRoutes } from "./people-issuer-routes.ts";
import { describe, mount } from "./route.ts";
import { routesOf } from "./routes.ts";

const answerWith = (http: Context, refusal: Refusal) =>
  http.json(problemOf(refusal), refusal.status, { "content-type": PROBLEM_TYPE });

/** An answer that is opened as a page runs nothing, and cannot be framed. */
const INERT = "default-src 'none'; frame-ancestors 'none'";

const FAILED =
  "The server could not finish that. It may have been recorded: send it again with the same Idempotency-Key.";

/** The HTTP API, as a handler of API Gateway's events. */
export function createApiHandler(services: Services, { syncUrl, oidc }: { syncUrl: string; oidc?: OidcSettings }) {
  const app = new OpenAPIHono();
  app.use(sameOriginOnly, async (http, next) => {
    await next();
    http.res.headers.set("cache-control", "no-store");
    http.res.headers.set("x-content-type-options", "nosniff");
    if (http.res.status === 401 && oidc) http.res.headers.set("link", `<${ISSUER_PATH}>; rel="authenticate"`);
    if (/json|html/.test(http.res.headers.get("content-type") ?? ""))
      http.res.headers.set("content-security-policy", INERT);
  });
  app.notFound((http) => answerWith(http, new Refusal(404, "unknown-route", "No such route. See /api/openapi.json.")));
  app.onError((error, http) => {
    if (error instanceof Refusal) return answerWith(http, error);
    services.platform.log("error", "A request failed", { method: http.req.method, path: http.req.path, error });
    return answerWith(http, new Refusal(503, "server-fault", FAILED));
  });

  const routes = [...routesOf(syncUrl), ...(oidc ? issuerRoutes(oidc) : [])];
  const door = new Door(services);
  for (const route of routes) mount(app, door, route);
  for (const route of [...routes, ...commandDescriptions]) app.openAPIRegistry.registerPath(describe(route));
  app.openAPIRegistry.registerComponent("securitySchemes", "token", { type: "http", scheme: "bearer" });
  let document: object | undefined;
  app.get("/api/openapi.json", (http) => {
    document ??= app.getOpenAPI31Document({ openapi: "3.1.0", info: { title: "Plotline", version: "1" } });
    return http.json(document);
  });
  return handle(app);
}
