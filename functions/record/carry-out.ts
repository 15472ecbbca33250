import { DESKS_CHANGED } from "#shared/control/overview.ts";
import { requirePermission } from "#shared/record/decide.ts";
import { AUTHORITY_PROCEDURES } from "../authorities/procedures.ts";
import { announceNotice } from "../sync/announce.ts";
import { inkCommand, type Procedure } from "./commands.ts";

/** Does all that a command takes. The API and the demo's stand-ins both come through here. */
export const carryOut: Procedure = async (services, request) => {
  const { command, who } = request;
  requirePermission(who, command.permission);
  const entry = await (AUTHORITY_PROCEDURES[command.name] ?? inkCommand)(services, request);
  if (command.changesDesks) await announceNotice(services, { topic: DESKS_CHANGED });
  return entry;
};
