import type { z } from "zod";
import type { Network } from "../network/network.ts";
import type { Permission, Person } from "../people/roles.ts";
import type { Day, Instant } from "../time/units.ts";
import type { Run } from "../timetable/run.ts";
import type { DiagramState } from "./diagram-state.ts";
import type { Entry } from "./entry.ts";

/** Whoever sent a command. */
export interface Sender extends Person {
  signedInAt: Instant;
}

/** All that a decision may know. The browser builds one too, to try a form while it is being typed. */
export interface Situation {
  state: DiagramState;
  diagram: string;
  network: Network;
  /** The runs of yesterday's and today's service days that use this diagram. */
  schedule: readonly Run[];
  /** The other diagrams, as they stood a moment ago. Empty unless the command `readsElsewhere`. */
  elsewhere: Readonly<Record<string, DiagramState>>;
  people: readonly Person[];
  who: Sender;
  now: Instant;
  /** The day on which the entry will be recorded. */
  day: Day;
  /** The id for whatever the entry creates. It is unique across diagrams. */
  newId: string;
}

export interface Decision<Fact> {
  /** Stored for good, and read by every later release. */
  fact: Fact;
  /** The id of what it creates. */
  id?: string;
  /** When it happened, if that is not now. */
  happenedAt?: Instant;
  /** The sender's desk, where they hold no area of this diagram to tell it by. */
  desk?: string;
  waiting?: true;
}

/** One thing that can be inked: its request, its rules and its effect, side by side. */
export interface Command<Name extends string = string, Schema extends z.ZodType = z.ZodType, Fact = unknown> {
  name: Name;
  summary: string;
  permission: Permission;
  body: Schema;
  /** It needs the other diagrams' states. They may change under it, so they never decide who may be on a track. */
  readsElsewhere?: true;
  /** Screens that do not have the diagram open are told, as it changes who controls what. */
  changesDesks?: true;
  /** A step of another command's procedure. It has no route of its own. */
  internal?: true;
  /** Throws a `Refusal`, or says what to record. */
  decide(body: z.output<Schema>, situation: Situation): Decision<Fact>;
  /** Changes the state as the entry says. It never refuses and never reads the network: the fact says it all. */
  apply(state: DiagramState, fact: Fact, entry: Entry): void;
}

export const command = <const Name extends string, Schema extends z.ZodType, Fact>(
  definition: Command<Name, Schema, Fact>,
) => definition;
