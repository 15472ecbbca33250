import type { Instant } from "#shared/base/units.ts";
import type { Network, Span } from "#shared/network/network.ts";
import type { Main } from "#shared/network/site.ts";
import type { Stretch } from "#shared/network/track.ts";
import { trackOn } from "#shared/network/track.ts";
import type { DiagramView } from "./command.ts";
import { type Condition, openConditions } from "./condition.ts";
import { CONDITION_KINDS } from "./condition-kinds.ts";
import { conditionTitle } from "./condition-words.ts";
import type { DiagramState } from "./diagram-state.ts";
import { standingWork, WORK_KINDS, workTitle } from "./planned-work.ts";

/** Track that is barred, by a condition or by planned work. */
export interface Closure {
  id: string;
  /** "Slip or washout at 31.25 km" */
  title: string;
  span: Span;
  /** Only this main is barred. */
  main?: Main;
  from: Instant;
  /** Infinite while it waits for a clearance. */
  until: Instant;
}

function barredBy(condition: Condition, how: "closes" | "dead"): Closure | [] {
  const { id, kind, site, from, cleared } = condition;
  if (!site || !CONDITION_KINDS[kind][how]) return [];
  const until = cleared?.at ?? Infinity;
  return { id, title: conditionTitle(condition), span: site.span, main: site.main, from, until };
}

/** Track that `closes` to every train (manual 2.3, 19), or is `dead` to electric ones (27), now or as planned. */
export function barredTrack(state: DiagramState, how: "closes" | "dead"): Closure[] {
  const unplanned = openConditions(state).flatMap((condition) => barredBy(condition, how));
  const planned = standingWork(state).flatMap((work) => {
    const { id, kind, site, from, until } = work;
    return WORK_KINDS[kind][how] ? { id, title: workTitle(work), span: site.span, main: site.main, from, until } : [];
  });
  return [...unplanned, ...planned];
}

/** Track that was closed until it was given a clearance, and is still on the sheet. */
export const closuresCleared = ({ conditions }: DiagramState): Closure[] =>
  Object.values(conditions).flatMap((one) => (one.cleared && !one.struck ? barredBy(one, "closes") : []));

export const closedTrack = (network: Network, { span, main }: Closure): Stretch[] => trackOn(network, span, main);

/** Closures here and next door, since a place on a boundary is closed to both sides. */
export const closuresAround = ({ state, nextDoor }: DiagramView): Closure[] =>
  [state, ...nextDoor.map((other) => other.state)].flatMap((one) => barredTrack(one, "closes"));

/** A reported closure holds from the moment that it is inked. */
export const isClosedAt = ({ from, until }: Closure, at: Instant): boolean =>
  until === Infinity || (from <= at && at < until);
