import type { Entry } from "#shared/ledger/entry.ts";
import { requirePermission } from "#shared/ledger/roles.ts";
import { DESKS_CHANGED } from "#shared/wire/notices.ts";
import { announceNotice } from "../broadcast/announce.ts";
import type { Services } from "../services.ts";
import { inkAcrossDiagrams } from "./across-diagrams.ts";
import { type CommandRequest, inkCommand } from "./ink-command.ts";
import { giveTrainsBack, passTrainsOn } from "./pass-trains-on.ts";

/** Runs a command and all that follows from it. The API and the demo's stand-ins both come through here. */
export async function executeCommand(services: Services, request: CommandRequest): Promise<Entry> {
  const { command, who } = request;
  requirePermission(who, command.permission);
  const entry = await (command.crosses ? inkAcrossDiagrams : inkCommand)(services, request);
  if (command.sightsTrain) {
    await passTrainsOn(services, request, entry);
    await giveTrainsBack(services, request, entry);
  }
  if (command.changesDesks) await announceNotice(services, { topic: DESKS_CHANGED });
  return entry;
}
