import type { z } from "zod";
import { parseRequest } from "#shared/base/parse-request.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Author, Entry } from "./entry.ts";
import { UnknownEntry } from "./reducer.ts";
import { type Permission, type Person, requirePermission } from "./roles.ts";

interface Decision<Fact> {
  /** Stored for good, and read by every later release. */
  fact: Fact;
  /** The id of whatever the command creates. */
  id?: string;
  /** When the fact happened, if that is not now. */
  happenedAt?: Instant;
  /** The sender's desk, if it cannot be told from an area that they hold on this diagram. */
  desk?: string;
  waiting?: true;
}

/** One kind of entry on a record: its request, its rules and its effect, side by side. */
export interface Command<
  State,
  Context,
  Name extends string = string,
  Schema extends z.ZodType = z.ZodType,
  Fact = unknown,
> {
  name: Name;
  summary: string;
  permission: Permission;
  body: Schema;
  /** Only the server sends this command, as part of another request. It has no route. */
  internal?: true;
  /** Pure. Throws a `Refusal`, or says what to record. */
  decide(body: z.output<Schema>, situation: Context): Decision<Fact>;
  /** Changes the state as the entry says. It never refuses and never reads the network: the fact says it all. */
  apply(state: State, fact: Fact, entry: Entry): void;
}

/** What a client sends for each of these commands, by the command's name. Internal ones are left out. */
export type BodiesOf<C extends { name: string; body: z.ZodType; internal?: true }> = {
  [Each in C as Each["internal"] extends undefined ? Each["name"] : never]: z.input<Each["body"]>;
};

export type EntryContent = Pick<Entry, "by" | "fact" | "id" | "waiting" | "happenedAt">;

/** Makes the function that turns a request into an entry's content. Records differ only in how they name the author. */
export const decider =
  <Context extends { who: Person; now: Instant }>(authorOf: (situation: Context, desk: string | undefined) => Author) =>
  (command: Command<unknown, Context>, request: unknown, situation: Context): EntryContent => {
    requirePermission(situation.who, command.permission);
    const { desk, happenedAt, ...decision } = command.decide(parseRequest(command.body, request), situation);
    return { ...decision, by: authorOf(situation, desk), happenedAt: happenedAt ?? situation.now };
  };

export const byName = <C extends { name: string }>(commands: readonly C[]): ReadonlyMap<string, C> =>
  new Map(commands.map((command) => [command.name, command]));

/** The command that wrote an entry. */
export function commandOf<C>(commands: ReadonlyMap<string, C>, entry: Entry): C {
  const command = commands.get(entry.command);
  if (!command) throw new UnknownEntry(`Entry ${entry.n} is of a kind that this release does not know.`);
  return command;
}

declare const checked: unique symbol;

/** A command's name, with a body that the compiler has checked against its schema. It cannot be written by hand. */
export interface Order {
  command: string;
  body: object;
  [checked]: true;
}
