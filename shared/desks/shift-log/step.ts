import type { z } from "zod";
import type { Network } from "../../network/network.ts";
import type { Permission, Person } from "../../people/roles.ts";
import type { Entry } from "../../record/entry.ts";
import type { Instant } from "../../time/units.ts";
import type { Holdings } from "../holdings.ts";
import type { Demand } from "../workload.ts";
import type { ShiftLogState, Stamp } from "./state.ts";

/** All that a step of the Shift Log may know. */
export interface Standing {
  state: ShiftLogState;
  network: Network;
  /** As the diagrams stood a moment ago. Each diagram still decides for itself who holds its areas. */
  holdings: Holdings;
  demands(): Demand[];
  people: readonly Person[];
  who: Person;
  now: Instant;
  newId: string;
}

/** Every entry of the Shift Log carries its own sentence, so the log reads the same for ever. */
export interface Worded {
  words: string;
}

/** One thing that can be entered in the Shift Log: the counterpart of a diagram's `Command`. */
export interface Step<Schema extends z.ZodType = z.ZodType, Fact extends Worded = Worded> {
  name: string;
  summary: string;
  permission: Permission;
  body: Schema;
  /** Plotline enters it on seeing areas move. It has no route. */
  internal?: true;
  decide(body: z.output<Schema>, standing: Standing): { fact: Fact; id?: string; happenedAt?: Instant };
  apply(state: ShiftLogState, fact: Fact, entry: Entry): void;
}

export const step = <Schema extends z.ZodType, Fact extends Worded>(definition: Step<Schema, Fact>) => definition;

export const stampOf = ({ by, happenedAt }: Entry): Stamp => ({ user: by.user, name: by.name, at: happenedAt });

/** Words that somebody typed, closed as a sentence. */
export const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

export const sentences = (...parts: (string | undefined)[]): string =>
  parts.flatMap((part) => (part ? sentence(part) : [])).join(" ");
