import { type Accessor, createContext, type JSX, useContext } from "solid-js";
import type { Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { Trial } from "#shared/railway/try-command.ts";
import type { Receipt } from "#shared/wire/api/route.ts";
import type { LiveDiagram } from "#web/live/live-diagram.ts";
import type { Shift } from "#web/live/shift.ts";

/** What a form shows on the sheet while it is being typed. */
export interface FormDraft {
  diagram: string;
  /** The state from which the draft is drawn, and the draft's id in that state. */
  state?: DiagramState;
  id?: string;
  /** The ids of what the draft conflicts with, to light up. */
  conflicts?: string[];
}

/** A refusal that is on show, whose doubt the sheet lights up. */
export type ShownDoubt = Accessor<Refusal | undefined>;

/** All that a panel or a form beside the sheet may use. */
export interface Workplace extends Pick<Shift, "me" | "can" | "network" | "now" | "minute" | "clock"> {
  shift: Shift;
  /** The diagrams on the screen, top to bottom. */
  diagrams: Accessor<readonly LiveDiagram[]>;
  /** The diagrams next to those, which are not drawn, but from which trains come. */
  neighbours: Accessor<readonly LiveDiagram[]>;
  /** A diagram on the screen or next to it, by id. */
  diagram(id: string): LiveDiagram;
  /** The ids of the areas that the user holds, on any of them. */
  held: Accessor<readonly string[]>;
  /** What the rules would be given now. Not reactive to the clock. */
  situation(diagram: string): Situation;
  /** Follows ink and pencil, and the clock every few seconds. */
  outlook(diagram: string): Outlook;
  /** The outlook of each diagram on the screen. */
  outlooks(): Outlook[];
  /** Runs the server's own rules here, and stores nothing. */
  trial(diagram: string, order: Order): Trial | Refusal;
  /**
   * Sends a command under an idempotency key, with retries, and resolves once its entry is on this screen. Never
   * rejects. With a `token`, the command is that of someone else at this screen.
   */
  send(diagram: string, order: Order, token?: string): Promise<Receipt | Refusal>;
  /** Sends a fact. With no connection the fact is queued, shown as unsent under `label`, and sent once later. */
  report(diagram: string, order: Order, label: string): Promise<Receipt | Refusal | "queued">;
  selected: Accessor<string | undefined>;
  /** Selects a thing and brings its mark into view. */
  select(id: string | undefined): void;
  /** Moves to a thing's mark and dims the rest. */
  spotlight(id: string | undefined): void;
  /** Brings a time into view. */
  showTime(time: Instant): void;
  /** Cleared when the form closes. */
  setDraft(draft: FormDraft | undefined): void;
  /** Lights up a refusal's doubt on the sheet, until the calling component goes. */
  showDoubt(refusal: ShownDoubt): void;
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
