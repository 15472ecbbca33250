import { isOpen } from "../control/handover.ts";
import { control } from "../control/subject.ts";
import type { Book } from "./book.ts";
import type { Command } from "./command.ts";
import { type DiagramState, emptyDiagram } from "./diagram-state.ts";
import { RAILWAY } from "./railway.ts";
import type { Subject } from "./subject.ts";

export const SUBJECTS: readonly Subject[] = [control, ...RAILWAY];

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  SUBJECTS.flatMap((subject) => subject.commands).map((command) => [command.name, command]),
);

/** An entry that a later release wrote. Whoever reads it is out of date, and must not go on as if it were not there. */
export class UnknownEntry extends Error {}

export const diagramBook: Book<DiagramState> = {
  empty: emptyDiagram,
  apply(state, entry) {
    const command = COMMANDS.get(entry.command);
    if (!command) throw new UnknownEntry(`Entry ${entry.n} is of a kind that this release does not know.`);
    command.apply(state, entry.fact, entry);
  },
  carryOver(state, now) {
    const starts = Object.values(state.handovers)
      .filter(isOpen)
      .map((handover) => handover.started.entry);
    const midnight = { now, briefingSince: Math.min(Number.MAX_SAFE_INTEGER, ...starts) };
    return Object.assign(emptyDiagram(), ...SUBJECTS.map((subject) => subject.carryOver(state, midnight)));
  },
};
