import type { Entry } from "#shared/ledger/entry.ts";
import type { Person, Sender } from "#shared/ledger/roles.ts";
import { type DiagramCommand, idOfEntry } from "#shared/model/command.ts";
import { decide, readsNextDoor } from "#shared/railway/commands.ts";
import type { Services } from "../services.ts";

export interface CommandRequest {
  diagram: string;
  command: DiagramCommand;
  /** As it was sent: not yet parsed. */
  body: unknown;
  key?: string;
  who: Sender;
  people: readonly Person[];
}

/** One command, one entry. */
export async function inkCommand(services: Services, request: CommandRequest): Promise<Entry> {
  const { diagram, command, body, key, who, people } = request;
  const ledger = await services.diagram(diagram);
  const { catalogue, platform } = services;
  const now = platform.clock();
  // The commands that cross diagrams are those that give track.
  const { network, schedule } = await (command.crosses
    ? catalogue.todayAndAhead(diagram, now)
    : catalogue.today(diagram, now));
  const others = command.readsElsewhere ? network.diagrams.filter(({ id }) => id !== diagram) : [];
  const nextDoor = readsNextDoor(command) ? await services.nextDoorTo(diagram) : [];
  const known = { diagram, network, schedule, people, who, nextDoor, elsewhere: await services.statesOf(others) };
  return ledger.append({
    command: command.name,
    user: who.user,
    body,
    key,
    decide: (state, { n, day, now }) =>
      decide(command, body, { ...known, state, day, now, newId: idOfEntry(diagram, n) }),
  });
}
