import { Refusal } from "#shared/base/refusal.ts";
import type { Permission } from "#shared/ledger/roles.ts";
import type { DiagramCommand } from "#shared/model/command.ts";
import { didYouMean } from "#shared/network/names.ts";
import { COMMANDS } from "#shared/railway/commands.ts";
import { LOG_COMMANDS } from "#shared/railway/shift-log/reducer.ts";
import { COMMAND_ROUTE, type Route } from "#shared/wire/api/route.ts";
import type { Api, LOG_ROUTES } from "#shared/wire/api/routes.ts";
import { executeCommand } from "../commands/execute-command.ts";
import { enterInLog } from "../shift-log/reconcile.ts";
import type { Handlers, RouteCall } from "./mount.ts";

function commandNamed(name: string): DiagramCommand {
  const command = COMMANDS.get(name);
  if (command && !command.internal) return command;
  const names = [...COMMANDS.values()].filter((known) => !known.internal).map((known) => known.name);
  throw new Refusal(404, "unknown-command", `There is no such command.${didYouMean(name.slice(0, 80), names)}`);
}

export const commandHandlers: Handlers<Pick<Api, typeof COMMAND_ROUTE>> = {
  async [COMMAND_ROUTE]({ services, http, params: { diagram, name }, key, body, session: { who, people } }) {
    const entry = await executeCommand(services, { diagram, command: commandNamed(name), body, key, who, people });
    if (entry.waiting) http.status(202);
    return { entry: entry.n, id: entry.id };
  },
};

export const logHandlers = Object.fromEntries(
  [...LOG_COMMANDS.values()].map((command) => [
    `POST /shift-log/${command.name}`,
    async ({ services, body, key, session: { who, people } }: RouteCall<string, Route & { access: Permission }>) => {
      const { n, id } = await enterInLog(services, { command, body, key, who, people });
      return { entry: n, id };
    },
  ]),
) as Handlers<typeof LOG_ROUTES>;
