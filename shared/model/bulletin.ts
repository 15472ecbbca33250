import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { DiagramState } from "./diagram-state.ts";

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
  /** Manual 3.8.1: since this issue, something that cites it was drawn, or the controller found nothing to draw. */
  plotted: boolean;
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

export function markPlotted(state: DiagramState, id: string | undefined): void {
  const bulletin = id === undefined ? undefined : state.bulletins[id];
  if (bulletin) bulletin.plotted = true;
}

export function bulletinNamed(state: DiagramState, id: string): Bulletin {
  const bulletin = state.bulletins[id];
  if (!bulletin) throw invalid("unknown-bulletin", "There is no such bulletin on this diagram.", "bulletin");
  if (bulletin.cancelled)
    throw refuse(OUR_RULE, "bulletin-cancelled", `${bulletinTitle(bulletin)} has been cancelled.`);
  return bulletin;
}

/** Manual 4.1, 12.9.1: the special bulletin that a command cites, by its id or its number, if it is in force. */
export const specialBulletinInForce = (state: DiagramState, id: string, at: Instant): Bulletin | undefined =>
  Object.values(state.bulletins).find(
    (bulletin) =>
      bulletin.kind === "special" && (bulletin.id === id || bulletin.number === id) && inForce(bulletin, at),
  );
