import type { Instant } from "#shared/base/units.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { DiagramState } from "./diagram-state.ts";

/** What a search can be narrowed to. */
export type Facet = "train" | "authority" | "call-sign" | "person";

/** A name by which an entry can be found. */
export type Tag = readonly [Facet, string];

/** What an id stands for, such as a train or a warrant. */
export interface Thing {
  id: string;
  title: string;
  tags?: Tag[];
}

export interface EntryWords {
  /** "Authority issued" */
  action: string;
  /** The id of the thing that it concerns, if that is not the thing that it created. */
  about?: string;
  /** Phrases, which are joined with semicolons. Those that are empty are left out. */
  details?: string | (string | false | undefined)[];
}

/** What a command's `describe` is given. The state is that at the end of the sheet. */
export interface DescribeContext {
  network: Network;
  state: DiagramState;
  runs: readonly Run[];
  /** A thing's title, if the sheet has it. A search for the thing then finds this entry too. */
  thing(id: string | undefined): string | undefined;
  /** Gives back the name, and lets a search for it find this entry. */
  name(facet: Facet, name: string): string;
  /** The name of a user, if they wrote on this sheet. A search for them then finds this entry. */
  userName(user: string): string;
  /** "14:05", with the weekday if it is not the sheet's. */
  time(time: Instant): string;
}
