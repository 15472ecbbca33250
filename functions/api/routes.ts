import { z } from "@hono/zod-openapi";
import { adminRoutes } from "./admin-routes.ts";
import { attachmentRoutes } from "./attachment-routes.ts";
import { commandRoute } from "./command-routes.ts";
import { deskRoutes } from "./desk-routes.ts";
import { diagramRoutes } from "./diagram-routes.ts";
import { handoverRoutes } from "./handover-routes.ts";
import { historyRoutes } from "./history-routes.ts";
import { type Route, route } from "./route.ts";
import { sessionRoutes } from "./session-routes.ts";

const health = route({
  method: "get",
  path: "/api/health",
  summary: "Whether the store answers",
  access: "open",
  answers: z.object({ status: z.literal("ok"), demo: z.boolean().describe("It has the demo's accounts") }),
  handle: async ({ services }) => ({ status: "ok", demo: await services.accounts.areDemo() }),
});

export const routesOf = (syncUrl: string): Route[] => [
  health,
  ...sessionRoutes(syncUrl),
  ...diagramRoutes,
  ...deskRoutes,
  ...handoverRoutes,
  ...historyRoutes,
  ...attachmentRoutes,
  ...adminRoutes,
  commandRoute,
];
