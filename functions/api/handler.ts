import { type Context, Hono } from "hono";
import { handle } from "hono/aws-lambda";
import { PROBLEM_TYPE, problemOf } from "#shared/base/problem.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { ISSUER_PATH } from "#shared/ledger/accounts/issuer.ts";
import { ISSUER_ROUTES } from "#shared/wire/api/issuer-routes.ts";
import { ROUTES } from "#shared/wire/api/routes.ts";
import type { OidcSettings } from "../people/oidc-settings.ts";
import type { Services } from "../services.ts";
import { AccessGuard } from "./access-guard.ts";
import { accountHandlers } from "./account-handlers.ts";
import { attachmentHandlers } from "./attachment-handlers.ts";
import { catalogueHandlers } from "./catalogue-handlers.ts";
import { commandHandlers, logHandlers } from "./command-handlers.ts";
import { sameOriginOnly } from "./credentials.ts";
import { deskHandlers } from "./desk-handlers.ts";
import { diagramHandlers } from "./diagram-handlers.ts";
import { handoverHandlers } from "./handover-handlers.ts";
import { historyHandlers } from "./history-handlers.ts";
import { issuerHandlers } from "./issuer-handlers.ts";
import { mount } from "./mount.ts";
import { openApiDocument } from "./openapi.ts";
import { sessionHandlers } from "./session-handlers.ts";

const sendRefusal = (http: Context, refusal: Refusal) =>
  http.json(problemOf(refusal), refusal.status, { "content-type": PROBLEM_TYPE });

/** An answer that is opened as a page runs nothing, and cannot be framed. */
const INERT_POLICY = "default-src 'none'; frame-ancestors 'none'";

const SERVER_FAULT =
  "The server could not finish that. It may have been recorded: send it again with the same Idempotency-Key.";

/** The HTTP API, as a handler of API Gateway's events. */
export function createApiHandler(services: Services, { syncUrl, oidc }: { syncUrl: string; oidc?: OidcSettings }) {
  const app = new Hono();
  app.use(sameOriginOnly, async (http, next) => {
    await next();
    http.res.headers.set("cache-control", "no-store");
    http.res.headers.set("x-content-type-options", "nosniff");
    if (http.res.status === 401 && oidc) http.res.headers.set("link", `<${ISSUER_PATH}>; rel="authenticate"`);
    if (/json|html/.test(http.res.headers.get("content-type") ?? ""))
      http.res.headers.set("content-security-policy", INERT_POLICY);
  });
  app.notFound((http) => sendRefusal(http, new Refusal(404, "unknown-route", "No such route. See /api/openapi.json.")));
  app.onError((error, http) => {
    if (error instanceof Refusal) return sendRefusal(http, error);
    services.platform.log("error", "A request failed", { method: http.req.method, path: http.req.path, error });
    return sendRefusal(http, new Refusal(503, "server-fault", SERVER_FAULT));
  });

  const guard = new AccessGuard(services);
  mount(app, guard, ROUTES, {
    ...sessionHandlers(syncUrl),
    ...accountHandlers,
    ...diagramHandlers,
    ...deskHandlers,
    ...logHandlers,
    ...handoverHandlers,
    ...historyHandlers,
    ...attachmentHandlers,
    ...catalogueHandlers,
    ...commandHandlers,
  });
  if (oidc) mount(app, guard, ISSUER_ROUTES, issuerHandlers(oidc));
  let document: object | undefined;
  app.get("/api/openapi.json", (http) => {
    document ??= openApiDocument({ ...ROUTES, ...(oidc && ISSUER_ROUTES) });
    return http.json(document);
  });
  return handle(app);
}
