import type { DiagramState } from "../record/diagram-state.ts";
import type { Instant } from "../time/units.ts";

/** Manual 4: an information bulletin lists planned work; a special bulletin may vary a rule. */
export interface Bulletin {
  id: string;
  kind: "information" | "special";
  /** As it is printed on the bulletin. */
  number: string;
  text: string;
  from: Instant;
  until: Instant;
  /** How many times it has been reissued. */
  reissues: number;
  /** The name of who recorded it. */
  by: string;
  /** The controller has checked that the diagram shows all of it that can be drawn. */
  checked?: true;
  cancelled?: { at: Instant; by: string; reason: string };
  revised: number;
}

export const inForce = (bulletin: Bulletin, at: Instant): boolean =>
  !bulletin.cancelled && bulletin.from <= at && at < bulletin.until;

/** Manual 4.3.1: A, B and so on; after Z comes AA. */
export const issueLetter = (reissues: number): string =>
  (reissues >= 26 ? issueLetter(Math.floor(reissues / 26) - 1) : "") + String.fromCharCode(65 + (reissues % 26));

/** "Information bulletin 355, issue B" */
export const bulletinTitle = ({ kind, number, reissues }: Bulletin): string =>
  kind === "special" ? `Special bulletin ${number}` : `Information bulletin ${number}, issue ${issueLetter(reissues)}`;

/** Manual 3.8.1: something on the sheet cites it, or the controller has found nothing in it to draw. */
export const isPlotted = (state: DiagramState, { id, checked }: Bulletin): boolean =>
  !!checked ||
  Object.values(state.plannedWork).some((work) => work.bulletin === id) ||
  Object.values(state.conditions).some((condition) => condition.bulletin === id && !condition.struck);
