import type { Order } from "#shared/ledger/command.ts";
import { ENTRY_FORMAT, NO_HASH } from "#shared/ledger/entry.ts";
import { fold } from "#shared/ledger/reducer.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { commandFor, decide, diagramReducer } from "./commands.ts";

/** The outcome of a dry run. */
export interface Trial {
  /** The state after the command. */
  state: DiagramState;
  id?: string;
}

/** A dry run of a command as entry `n`, by the server's own rules. Throws its refusal. */
export function tryCommand(order: Pick<Order, "command" | "body">, situation: Situation, n: number): Trial {
  const decided = decide(commandFor(order), order.body, situation);
  const { diagram: record, day, now: recordedAt, state } = situation;
  const chain = { format: ENTRY_FORMAT, record, n, day, position: n, recordedAt, previous: NO_HASH, hash: NO_HASH };
  // Through JSON, as the stored entry would be.
  const entry = { ...chain, command: order.command, ...JSON.parse(JSON.stringify(decided)) };
  return { state: fold(diagramReducer, state, [entry]), id: entry.id };
}
