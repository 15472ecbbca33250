import type { z } from "zod";
import type { Day, Instant } from "#shared/base/units.ts";
import type { Command } from "#shared/ledger/command.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { Person, Sender } from "#shared/ledger/roles.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { DiagramState } from "./diagram-state.ts";
import type { DescribeContext, EntryWords } from "./entry-words.ts";

/** A neighbouring diagram, as it stood a moment ago. Its trains count here. */
export interface NextDoor {
  diagram: string;
  state: DiagramState;
  schedule: readonly Run[];
}

/** All that a command's `decide` may know. The browser builds one too, to check a form while it is being typed. */
export interface Situation {
  state: DiagramState;
  diagram: string;
  network: Network;
  /** The runs of yesterday's and today's service days that use this diagram. */
  schedule: readonly Run[];
  /** The other diagrams, as they stood a moment ago. Empty unless the command `readsElsewhere`. */
  elsewhere: Readonly<Record<string, DiagramState>>;
  /** The diagrams from which a train can run onto this one. Empty unless the command or its subject `readsNextDoor`. */
  nextDoor: readonly NextDoor[];
  people: readonly Person[];
  who: Sender;
  now: Instant;
  /** The day on which the entry will be recorded. */
  day: Day;
  /** The id for whatever the entry creates. It is unique across diagrams. */
  newId: string;
}

export type DiagramView = Pick<Situation, "state" | "network" | "diagram" | "schedule" | "nextDoor">;

/** A command on a diagram's record. */
export interface DiagramCommand<Name extends string = string, Schema extends z.ZodType = z.ZodType, Fact = unknown>
  extends Command<DiagramState, Situation, Name, Schema, Fact> {
  /** The entry in a controller's words, for History, the CSV and the PDF. It must read every fact ever stored. */
  describe(fact: Fact, say: DescribeContext): EntryWords;
  /**
   * What the server does next if the authority in question enters other diagrams.
   * - `prepares`: reserves it there and numbers it, having first checked that they would allow it.
   * - `records`: the same with no check, as it has been issued already.
   * - `changes`: brings its reservations up to date.
   * - `agrees`: tells its own diagram of the agreement.
   */
  crosses?: "prepares" | "records" | "changes" | "agrees";
  /** For a command that `changes` an authority: throws the refusal of another diagram that the authority enters. */
  checkElsewhere?(fact: Fact, there: Situation): void;
  /** The command needs the other diagrams' states. They may be stale, so they never decide who may be on a track. */
  readsElsewhere?: true;
  /** The command asks where trains may be. */
  readsNextDoor?: true;
  /** The fact is a word of where a `train` is. If it `joins` the diagram, the neighbour that it came from is told. */
  sightsTrain?: true;
  /** Screens that do not have the diagram open are told, as it changes who controls what. */
  changesDesks?: true;
  /** A token may allow this command. A program never holds an area, grants an authority, issues a bulletin or signs. */
  forPrograms?: true;
  /** The entry may be about a sheet that it is not dated on: it `lasts` on from its date, or `amends` a thing there. */
  reachesBack?: "lasts" | "amends";
}

export const command = <
  const Name extends string,
  Schema extends z.ZodType,
  Fact,
  Internal extends true | undefined = undefined,
>(
  definition: DiagramCommand<Name, Schema, Fact> & { internal?: Internal },
) => definition;

/** For `apply`: edits a thing, if it is there, and notes the entry so that a handover in progress briefs it again. */
export function revise<T extends { revised: number }>(
  thing: T | undefined,
  entry: Entry,
  edit: (thing: T) => unknown,
): void {
  if (!thing) return;
  edit(thing);
  thing.revised = entry.n;
}

export const idOfEntry = (diagram: string, n: number): string => `${diagram}-${n}`;

export const numberOfEntry = (id: string): string => id.slice(id.lastIndexOf("-") + 1);
