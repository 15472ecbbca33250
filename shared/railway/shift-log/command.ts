import type { z } from "zod";
import type { Command } from "#shared/ledger/command.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { Person } from "#shared/ledger/roles.ts";
import type { Situation } from "#shared/model/command.ts";
import type { Holdings } from "#shared/model/holdings.ts";
import type { Demand } from "../workload/workload.ts";
import type { ShiftLogState, Stamp } from "./state.ts";

/** All that a command of the Shift Log may know. */
export interface LogSituation extends Pick<Situation, "network" | "people" | "now" | "newId"> {
  state: ShiftLogState;
  /** As the diagrams stood a moment ago. Each diagram still decides for itself who holds its areas. */
  holdings: Holdings;
  demands(): Demand[];
  who: Person;
}

/** Every entry of the Shift Log carries its own sentence, so the log reads the same for ever. */
export interface Worded {
  words: string;
}

/** A command on the Shift Log's record. */
export type LogCommand<
  Name extends string = string,
  Schema extends z.ZodType = z.ZodType,
  Fact extends Worded = Worded,
> = Command<ShiftLogState, LogSituation, Name, Schema, Fact>;

export const logCommand = <
  const Name extends string,
  Schema extends z.ZodType,
  Fact extends Worded,
  Internal extends true | undefined = undefined,
>(
  definition: LogCommand<Name, Schema, Fact> & { internal?: Internal },
) => definition;

export const stampOf = ({ by, happenedAt }: Entry): Stamp => ({ user: by.user, name: by.name, at: happenedAt });
