import { z } from "@hono/zod-openapi";
import { RECORD_LIMITS } from "#shared/limits/record.ts";
import { didYouMean } from "#shared/network/names.ts";
import type { Command } from "#shared/record/command.ts";
import { parseRequest } from "#shared/record/decide.ts";
import { COMMANDS } from "#shared/record/diagram-book.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { carryOut } from "../record/carry-out.ts";
import { type Route, route } from "./route.ts";

const headers = z.object({
  "idempotency-key": z
    .string()
    .min(1)
    .max(RECORD_LIMITS.idempotencyKeyCharacters)
    .optional()
    .describe("The same key again, within 24 hours, gives the first answer and no second entry"),
});

const answers = z
  .object({ entry: z.int().describe("The entry's number"), id: z.string().optional().describe("What it created") })
  .openapi("Inked");

const OPEN_COMMANDS = [...COMMANDS.values()].filter((command) => !command.internal);

function commandNamed(name: string): Command {
  const command = COMMANDS.get(name);
  if (command && !command.internal) return command;
  const names = OPEN_COMMANDS.map((known) => known.name);
  throw new Refusal(404, "unknown-command", `There is no such command.${didYouMean(name.slice(0, 80), names)}`);
}

/** The body goes on unparsed: an idempotency key is looked for before any other check. */
export const commandRoute = route({
  method: "post",
  path: "/api/diagrams/{diagram}/commands/{name}",
  summary: "Send one command. Each has its own entry below",
  access: "watch",
  headers,
  body: z.unknown(),
  answers,
  async handle({ services, http, body, session: { who, people } }) {
    const { diagram = "", name = "" } = http.req.param();
    const key = parseRequest(headers, http.req.header())["idempotency-key"];
    const entry = await carryOut(services, { diagram, command: commandNamed(name), body, key, who, people });
    return http.json({ entry: entry.n, id: entry.id }, entry.waiting ? 202 : 200);
  },
});

/** The one route above, as the OpenAPI document shows it. */
export const commandDescriptions: Omit<Route, "handle">[] = OPEN_COMMANDS.map(
  ({ name, summary, permission, body }) => ({
    method: "post",
    path: `/api/diagrams/{diagram}/commands/${name}`,
    summary,
    access: permission,
    headers,
    body,
    answers,
  }),
);
