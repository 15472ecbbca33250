import { OpenAPIHono, type RouteConfig, z } from "@hono/zod-openapi";
import { PROBLEM_TYPE } from "#shared/base/problem.ts";
import { COMMANDS } from "#shared/railway/commands.ts";
import { type Route, type Routes, splitRoute } from "#shared/wire/api/route.ts";
import { routesOfCommands } from "#shared/wire/api/routes.ts";

const problemSchema = z
  .object({
    status: z.int(),
    code: z.string().describe("Stable, for programs"),
    detail: z.string().describe("For a controller"),
    rule: z.string().optional().describe('The clause of the manual that refuses it, or "Plotline"'),
    remedy: z.string().optional(),
    conflicts: z.array(z.string()).optional(),
    field: z.string().optional(),
    doubt: z
      .array(z.object({ line: z.string(), from: z.int(), to: z.int(), track: z.string() }))
      .optional()
      .describe("The track on which somebody may be, in metres"),
    question: z
      .object({ text: z.string(), command: z.string(), body: z.record(z.string(), z.unknown()) })
      .optional()
      .describe("What would settle the doubt, and the command that records a yes"),
  })
  .openapi("Problem");

function describeRoute(name: string, { summary, access, query, body, headers, answers }: Route): RouteConfig {
  const { method, path } = splitRoute(name);
  const params = [...path.matchAll(/{(\w+)}/g)].map(([, param]) => [param, z.string()]);
  const content = typeof answers === "string" ? { [answers]: {} } : { "application/json": { schema: answers } };
  return {
    method: method.toLowerCase() as RouteConfig["method"],
    path: `/api${path}`,
    summary,
    security: access === "open" ? [] : [{ token: [] }],
    request: {
      params: z.object(Object.fromEntries(params)),
      query,
      headers,
      body: body && { required: true, content: { "application/json": { schema: body } } },
    },
    responses: {
      "2XX": { description: "Done", content },
      default: { description: "Refused", content: { [PROBLEM_TYPE]: { schema: problemSchema } } },
    },
  };
}

/** One route serves every command, and the document shows each as a route of its own. */
export function openApiDocument(routes: Routes): object {
  const app = new OpenAPIHono();
  const commands = routesOfCommands("POST /diagrams/{diagram}/commands/", COMMANDS.values());
  for (const [name, route] of Object.entries<Route>({ ...routes, ...commands }))
    app.openAPIRegistry.registerPath(describeRoute(name, route));
  app.openAPIRegistry.registerComponent("securitySchemes", "token", { type: "http", scheme: "bearer" });
  return app.getOpenAPI31Document({ openapi: "3.1.0", info: { title: "Plotline", version: "1" } });
}
