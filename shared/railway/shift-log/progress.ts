import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Seat } from "#shared/model/duty.ts";
import { type Holdings, nameOfDesk, namesOfAreas } from "#shared/model/holdings.ts";
import type { Network } from "#shared/network/network.ts";
import type { Merger, Reallocation } from "./state.ts";

/** Manual 3.1: shift monitoring at intervals of 30 to 60 minutes. */
const CHECK_DUE_MS = 30 * MINUTE_MS;
const CHECK_OVERDUE_MS = 60 * MINUTE_MS;

export type MoveStage = "to-agree" | "to-review" | "moving" | "merged" | "splitting" | "ended";

export interface MoveProgress {
  stage: MoveStage;
  /** The areas that have reached the desk that was to take them, and are there still. */
  moved: string[];
  /** The areas that are yet to change hands, and who is to take them. */
  remaining: string[];
  taker: Seat;
}

const areasLeftIn = (move: Reallocation): string[] =>
  move.areas.filter((area) => move.kind === "rebalancing" || !move.eased?.includes(area));

function movedAreas(move: Reallocation, holdings: Holdings): string[] {
  return areasLeftIn(move).filter((area) => {
    const holder = holdings[area];
    if (!holder) return false;
    if (move.kind === "rebalancing" || move.began === undefined) return holder.user === move.to.user;
    if (move.hostAreas.some((host) => holdings[host]?.user === holder.user)) return true;
    // Part-way through a relief, the desk's diagrams have two controllers. That must not pass for a split.
    return move.split ? holder.desk === move.to.desk : holder.desk !== move.homes[area];
  });
}

/** Areas move diagram by diagram, so what remains is always read afresh from who holds them. */
export function progressOf(move: Reallocation, holdings: Holdings): MoveProgress {
  const moved = movedAreas(move, holdings);
  const waiting = (stage: MoveStage): MoveProgress => ({ stage, moved, remaining: [], taker: move.to });
  if (move.ended) return waiting("ended");
  if (move.kind === "merger") {
    if (!move.agreed) return waiting("to-agree");
    if (!move.reviewed) return waiting("to-review");
    if (move.split) return { stage: "splitting", moved, remaining: moved, taker: move.split.to };
    if (moved.length === areasLeftIn(move).length) return waiting("merged");
  }
  return { ...waiting("moving"), remaining: areasLeftIn(move).filter((area) => !moved.includes(area)) };
}

export interface MergerCheck {
  due: Instant;
  overdue: Instant;
  status: "later" | "due" | "overdue";
}

/** The next Shift Log check of a desk that is running merged, wholly or in part. */
export function nextCheck({ began, checked, ended }: Merger, now: Instant): MergerCheck | undefined {
  if (began === undefined || ended) return undefined;
  const last = checked?.at ?? began;
  const due = last + CHECK_DUE_MS;
  const overdue = last + CHECK_OVERDUE_MS;
  return { due, overdue, status: now >= overdue ? "overdue" : now >= due ? "due" : "later" };
}

/** "Merger of Bay of Plenty into the Waikato desk" */
export function titleOfMove(
  network: Network,
  { kind, areas, to }: Pick<Reallocation, "kind" | "areas" | "to">,
): string {
  const names = namesOfAreas(network, areas);
  const desk = nameOfDesk(network, to.desk);
  return kind === "merger" ? `Merger of ${names} into the ${desk}` : `Rebalancing of ${names} to the ${desk}`;
}

/** "Still to move to Controller 1: Midland, from Controller 3; Hutt, unattended." */
export function remainsText(network: Network, holdings: Holdings, { remaining, taker }: MoveProgress): string {
  const from = (area: string) => (holdings[area] ? `from ${holdings[area].name}` : "unattended");
  const areasFrom = (source: string) => remaining.filter((area) => from(area) === source);
  const parts = [...new Set(remaining.map(from))].map(
    (source) => `${namesOfAreas(network, areasFrom(source))}, ${source}`,
  );
  return `Still to move to ${taker.name}: ${parts.join("; ")}.`;
}
