import type { Question } from "#shared/base/refusal.ts";
import { handovers } from "#shared/handover/subject.ts";
import { type BodiesOf, byName, commandOf, decider, type Order } from "#shared/ledger/command.ts";
import type { FormBody } from "#shared/ledger/form-body.ts";
import type { Reducer } from "#shared/ledger/reducer.ts";
import type { DiagramCommand, Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { openHandovers } from "#shared/model/handover.ts";
import { deskOfUser } from "#shared/model/holdings.ts";
import type { Subject } from "#shared/subjects/contract/subject.ts";
import { type ListedSubject, SUBJECTS } from "#shared/subjects/index.ts";

/** Every subject, including handovers, which depend on all the others. */
export const ALL_SUBJECTS: readonly Subject[] = [handovers, ...SUBJECTS];

export const COMMANDS = byName(ALL_SUBJECTS.flatMap(({ commands }) => commands));

export const readsNextDoor = (command: DiagramCommand): boolean =>
  !!command.readsNextDoor ||
  ALL_SUBJECTS.some((subject) => subject.readsNextDoor && subject.commands.some(({ name }) => name === command.name));

export const PROGRAM_COMMANDS = [...COMMANDS.values()].filter(({ forPrograms }) => forPrograms);

/** Each command's body, by the command's name, from its schema. */
export type CommandBodies = BodiesOf<(ListedSubject | typeof handovers)["commands"][number]>;
export type CommandName = keyof CommandBodies;

/** The page names every command through this, so a misspelt command or field does not compile. */
export const order = <Name extends CommandName, const Body extends FormBody<Body, CommandBodies[Name]>>(
  command: Name,
  body: Body,
) => ({ command, body }) as unknown as Order;

/** The order that answers yes to a refusal's question. The rule that asked has written its body. */
export const orderOfAnswer = ({ command, body }: Question) => ({ command, body }) as unknown as Order;

export function commandFor({ command: name }: Pick<Order, "command">): DiagramCommand {
  const command = COMMANDS.get(name);
  if (!command) throw new Error(`There is no command "${name}".`);
  return command;
}

/** Turns a request into an entry's content. The server uses it, and so does a form that is being typed. */
export const decide = decider<Situation>(({ state, network, who }, named) => {
  const desk = named ?? deskOfUser(state.holders, who.user);
  return { user: who.user, name: who.name, desk, centre: network.desks.find(({ id }) => id === desk)?.centre };
});

export const emptyDiagram = (): DiagramState => Object.assign({}, ...ALL_SUBJECTS.map((subject) => subject.empty()));

export const diagramReducer: Reducer<DiagramState> = {
  empty: emptyDiagram,
  apply: (state, entry) => commandOf(COMMANDS, entry).apply(state, entry.fact, entry),
  carryOver(state, now) {
    const starts = openHandovers(state).map((handover) => handover.started.entry);
    const midnight = { now, briefingSince: Math.min(Number.MAX_SAFE_INTEGER, ...starts) };
    return Object.assign(emptyDiagram(), ...ALL_SUBJECTS.map((subject) => subject.carryOver(state, midnight)));
  },
};
