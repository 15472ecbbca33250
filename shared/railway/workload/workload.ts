import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Priority } from "#shared/subjects/contract/attention.ts";

export const PERIOD_MS = 30 * MINUTE_MS;
/** Four hours, as far ahead as the sheet opens (manual 2.7). */
export const PERIODS = 8;
/** A controller's normal capacity. The other six minutes of a half hour are kept for what nobody planned. */
const CAPACITY_MINUTES = 24;

/** Periods are the clock's half hours. The first is the one that is running. */
export const firstPeriodAt = (now: Instant): Instant => Math.floor(now / PERIOD_MS) * PERIOD_MS;

export const DEMAND_KINDS = ["train", "crossing", "authority", "work"] as const;
export type DemandKind = (typeof DEMAND_KINDS)[number];

/** One thing that takes a controller's time. */
export interface Demand {
  id: string;
  kind: DemandKind;
  title: string;
  priority: Priority;
  /** When it first needs attention. */
  from: Instant;
  /** By area, the minutes that it takes in each period. */
  minutes: Record<string, number[]>;
  /** A crossing's two trains. It goes if either does. */
  between?: string[];
  /** The activity has not begun, so it can still be cancelled (manual 3.1). */
  toCome?: boolean;
  /** The diagram on which planned work is plotted, and so cancelled. */
  diagram?: string;
}

/** For each period, the percentage of normal capacity that each kind of demand takes. */
export type Workload = Record<DemandKind, number>[];

const minutesIn = (demand: Demand, areas: readonly string[], period: number) =>
  areas.reduce((sum, area) => sum + (demand.minutes[area]?.[period] ?? 0), 0);

export function workloadOf(
  demands: readonly Demand[],
  areas: readonly string[],
  cancelled: readonly string[] = [],
): Workload {
  const left = demands.filter(({ id, between = [] }) => ![id, ...between].some((one) => cancelled.includes(one)));
  return Array.from({ length: PERIODS }, (_, period) => {
    const minutes = { train: 0, crossing: 0, authority: 0, work: 0 };
    for (const demand of left) minutes[demand.kind] += minutesIn(demand, areas, period);
    for (const kind of DEMAND_KINDS) minutes[kind] = Math.round((100 * minutes[kind]) / CAPACITY_MINUTES);
    return minutes;
  });
}

export const totalOf = (period: Workload[number]): number => DEMAND_KINDS.reduce((sum, kind) => sum + period[kind], 0);

export const peakOf = (workload: Workload): number => Math.max(0, ...workload.map(totalOf));

export const exceedsCapacity = (percent: number): boolean => percent > 100;

export const bearingOn = (demands: readonly Demand[], areas: readonly string[]): Demand[] =>
  demands.filter(({ minutes }) => areas.some((area) => minutes[area]));

/** Manual 3.1: from priority 6 upward. Emergencies and safety processes are never offered. */
export const cancellable = (demands: readonly Demand[], areas: readonly string[]): Demand[] =>
  bearingOn(demands, areas)
    .filter(({ toCome, priority }) => toCome && priority > 2)
    .sort((a, b) => b.priority - a.priority || a.from - b.from || (a.id < b.id ? -1 : 1));

/** Chooses from `cancellable` in order, skipping whatever would ease no period that is over capacity. */
export function suggestCancellations(demands: readonly Demand[], areas: readonly string[]): string[] {
  const chosen: string[] = [];
  let workload = workloadOf(demands, areas);
  for (const demand of cancellable(demands, areas)) {
    if (!workload.some((load, period) => exceedsCapacity(totalOf(load)) && minutesIn(demand, areas, period) > 0))
      continue;
    chosen.push(demand.id);
    workload = workloadOf(demands, areas, chosen);
  }
  return chosen;
}
