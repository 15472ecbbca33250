import { z } from "zod";
import type { Command } from "#shared/ledger/command.ts";
import type { Permission } from "#shared/ledger/roles.ts";
import { LOG_COMMANDS, type LogCommandBodies } from "#shared/railway/shift-log/reducer.ts";
import { ACCOUNT_ROUTES } from "./account-routes.ts";
import { ATTACHMENT_ROUTES } from "./attachment-routes.ts";
import { CATALOGUE_ROUTES } from "./catalogue-routes.ts";
import { DESK_ROUTES } from "./desk-routes.ts";
import { DIAGRAM_ROUTES } from "./diagram-routes.ts";
import { HANDOVER_ROUTES } from "./handover-routes.ts";
import { HISTORY_ROUTES } from "./history-routes.ts";
import type { ISSUER_ROUTES } from "./issuer-routes.ts";
import { COMMAND_ROUTE, keyHeader, type Route, receiptSchema } from "./route.ts";
import { SESSION_ROUTES } from "./session-routes.ts";

const commandRoute = {
  summary: "Send one command. Each has its own entry below",
  access: "watch",
  headers: keyHeader,
  /** The body is passed on unparsed: an idempotency key is looked for before any other check. */
  body: z.unknown(),
  answers: receiptSchema,
} satisfies Route;

/** A route for each command that is not internal. */
export function routesOfCommands<Name extends string>(prefix: string, commands: Iterable<Command<unknown, never>>) {
  const routes = [...commands]
    .filter(({ internal }) => !internal)
    .map(({ name, summary, permission, body }) => [
      prefix + name,
      { summary, access: permission, headers: keyHeader, body, answers: receiptSchema },
    ]);
  return Object.fromEntries(routes) as Record<Name, Omit<typeof commandRoute, "access"> & { access: Permission }>;
}

export const LOG_ROUTES = routesOfCommands<`POST /shift-log/${keyof LogCommandBodies}`>(
  "POST /shift-log/",
  LOG_COMMANDS.values(),
);

/** Every route but the issuer's, which only some installations have. */
export const ROUTES = {
  ...SESSION_ROUTES,
  ...ACCOUNT_ROUTES,
  ...DIAGRAM_ROUTES,
  ...DESK_ROUTES,
  ...LOG_ROUTES,
  ...HANDOVER_ROUTES,
  ...HISTORY_ROUTES,
  ...ATTACHMENT_ROUTES,
  ...CATALOGUE_ROUTES,
  [COMMAND_ROUTE]: commandRoute,
};

/** Every route. Clients import only this type. */
export type Api = typeof ROUTES & typeof ISSUER_ROUTES;
