import type { Person } from "#shared/people/roles.ts";
import type { Command, Sender } from "#shared/record/command.ts";
import { decide, idOfEntry } from "#shared/record/decide.ts";
import type { DiagramState } from "#shared/record/diagram-state.ts";
import type { Entry } from "#shared/record/entry.ts";
import { addDays } from "#shared/time/days.ts";
import type { Day } from "#shared/time/units.ts";
import type { Run } from "#shared/timetable/run.ts";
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

/** Joined once for as long as both days' runs stand, so that look-ups by id stay indexed. */
const joined = new WeakMap<readonly Run[], { before: readonly Run[]; both: readonly Run[] }>();

/** The runs of a day and of the day before, some of which outlast it. */
export async function scheduleAround({ catalogue }: Services, diagram: string, day: Day): Promise<readonly Run[]> {
  const [before, runs] = await Promise.all([
    catalogue.runsOn(diagram, addDays(day, -1)),
    catalogue.runsOn(diagram, day),
  ]);
  const known = joined.get(runs);
  if (known && known.before === before) return known.both;
  const both = [...before, ...runs];
  joined.set(runs, { before, both });
  return both;
}

export async function statesOf(services: Services, diagrams: string[]): Promise<Record<string, DiagramState>> {
  const stateOf = async (id: string) => [id, (await (await services.diagram(id)).current()).state] as const;
  return Object.fromEntries(await Promise.all(diagrams.map(stateOf)));
}

/** One command, one entry. */
export const inkCommand: Procedure = async (services, { diagram, command, body, key, who, people }) => {
  const ledger = await services.diagram(diagram);
  const today = await services.catalogue.dayAt(services.platform.clock());
  const [network, schedule] = await Promise.all([
    services.catalogue.networkOn(today),
    scheduleAround(services, diagram, today),
  ]);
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
