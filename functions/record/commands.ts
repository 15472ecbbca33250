import type { Person } from "#shared/people/roles.ts";
import type { Command, Sender } from "#shared/record/command.ts";
import { decide, idOfEntry } from "#shared/record/decide.ts";
import type { DiagramState } from "#shared/record/diagram-state.ts";
import type { Entry } from "#shared/record/entry.ts";
import type { Services } from "../services.ts";

export interface CommandRequest {
  diagram: string;
  command: Command;
  /** As it was sent: not yet parsed. */
  body: unknown;
  key?: string;
  who: Sender;
  people: readonly Person[];
}

/** Carries out a command that takes several writes. Each step must be safe to repeat, as the whole may be. */
export type Procedure = (services: Services, request: CommandRequest) => Promise<Entry>;

export async function statesOf(services: Services, diagrams: string[]): Promise<Record<string, DiagramState>> {
  const stateOf = async (id: string) => [id, (await (await services.diagram(id)).current()).state] as const;
  return Object.fromEntries(await Promise.all(diagrams.map(stateOf)));
}

/** One command, one entry. */
export const inkCommand: Procedure = async (services, { diagram, command, body, key, who, people }) => {
  const ledger = await services.diagram(diagram);
  const { network, schedule } = await services.catalogue.today(diagram, services.platform.clock());
  const others = command.readsElsewhere ? network.diagrams.map(({ id }) => id).filter((id) => id !== diagram) : [];
  const known = { diagram, network, schedule, people, who, elsewhere: await statesOf(services, others) };
  return ledger.append({
    command: command.name,
    user: who.user,
    body,
    key,
    decide: (state, { n, day, now }) =>
      decide(command, body, { ...known, state, day, now, newId: idOfEntry(diagram, n) }),
  });
};
