import { type Accessor, createContext, type JSX, useContext } from "solid-js";
import type { Outlook } from "#shared/attention/item.ts";
import type { Network } from "#shared/network/network.ts";
import type { Person } from "#shared/people/roles.ts";
import type { Situation } from "#shared/record/command.ts";
import type { DiagramState } from "#shared/record/diagram-state.ts";
import type { Refusal } from "#shared/record/refusal.ts";
import type { Instant } from "#shared/time/units.ts";
import type { LiveDiagram } from "../live/live-diagram.ts";

/** A command's answer. */
export interface Inked {
  entry: number;
  id?: string;
}

/** What a command would do if it were sent now. */
export interface Trial {
  /** The state after it. */
  state: DiagramState;
  id?: string;
}

/** What a form shows on the sheet while it is being typed. */
export interface Draft {
  diagram: string;
  /** A state that holds the thing, and its id there. Its marks are drawn from that. */
  state?: DiagramState;
  id?: string;
  /** The ids of what it conflicts with, to light up. */
  conflicts?: string[];
}

/** All that a panel or a form beside the sheet may use. */
export interface Workplace {
  me: Person;
  network: Accessor<Network>;
  /** The server's clock, by the second. */
  now: Accessor<Instant>;
  /** The same, by the minute. */
  minute: Accessor<Instant>;
  /** The diagrams on the screen, top to bottom. */
  diagrams: Accessor<readonly LiveDiagram[]>;
  /** The diagrams next to those, which are not drawn, but from which trains come. */
  neighbours: Accessor<readonly LiveDiagram[]>;
  /** The ids of the areas that the user holds, on any of them. */
  held: Accessor<readonly string[]>;
  /** What the rules would be given now. It does not tick with the clock. */
  situation(diagram: string): Situation;
  /** Follows ink and pencil, and the clock every few seconds. */
  outlook(diagram: string): Outlook;
  /** Runs the server's own rules here, and stores nothing. */
  trial(diagram: string, command: string, body: unknown): Trial | Refusal;
  /** Sends under an idempotency key, retries, and resolves once the entry is on this screen. It never rejects. A `token` sends it as someone else at this screen. */
  send(diagram: string, command: string, body: object, token?: string): Promise<Inked | Refusal>;
  /** For a fact. With no connection it is kept, shown as unsent under `label`, and sent once later. */
  report(diagram: string, command: string, body: object, label: string): Promise<Inked | Refusal | "queued">;
  selected: Accessor<string | undefined>;
  /** Selects a thing and brings its mark into view. */
  select(id: string | undefined): void;
  /** Moves to a thing's mark and dims the rest. */
  spotlight(id: string | undefined): void;
  /** Brings a time into view. */
  showTime(time: Instant): void;
  /** Cleared when the form closes. */
  setDraft(draft: Draft | undefined): void;
  /** Puts a form in the place of the sections, beside the sheet. Escape closes it. */
  openForm(title: string, form: () => JSX.Element): void;
  closeForm(): void;
}

export const WorkplaceContext = createContext<Workplace>();

export function useWorkplace(): Workplace {
  const workplace = useContext(WorkplaceContext);
  if (!workplace) throw new Error("This component belongs beside a sheet.");
  return workplace;
}
