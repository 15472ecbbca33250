import { fold } from "#shared/record/book.ts";
import type { Situation } from "#shared/record/command.ts";
import { decide } from "#shared/record/decide.ts";
import { COMMANDS, diagramBook } from "#shared/record/diagram-book.ts";
import { ENTRY_FORMAT, NO_HASH } from "#shared/record/entry.ts";
import type { Trial } from "./workplace.ts";

/** What a command would do as entry `n`, by the server's own rules. Throws its refusal. */
export function tryCommand(name: string, body: unknown, situation: Situation, n: number): Trial {
  const command = COMMANDS.get(name);
  if (!command) throw new Error(`There is no command "${name}".`);
  const { diagram: record, day, now: recordedAt, state } = situation;
  const chain = {
    format: ENTRY_FORMAT,
    record,
    n,
    day,
    position: n,
    recordedAt,
    previous: NO_HASH,
    hash: NO_HASH,
  } as const;
  // Through JSON, as the stored entry would be.
  const entry = { ...chain, command: name, ...JSON.parse(JSON.stringify(decide(command, body, situation))) };
  return { state: fold(diagramBook, state, [entry]), id: entry.id };
}
