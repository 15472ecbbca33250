import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { reaches, type Step, samePoint, stepsBetween } from "#shared/network/steps.ts";
import type { Run } from "#shared/network/timetable/run.ts";

/** One step of a run, with the times at which it is booked to start and finish it. */
export interface BookedStep {
  step: Step;
  departs: Instant;
  arrives: Instant;
}

export const routeOf = memoize((run: Run, network: Network): BookedStep[] =>
  run.points.flatMap((to, index) => {
    const from = run.points[index - 1];
    if (from?.line !== to.line || !network.lines.some(({ id }) => id === to.line)) return [];
    const timeAt = ({ metres }: Point) =>
      Math.round(from.depart + ((to.arrive - from.depart) * (metres - from.metres)) / (to.metres - from.metres));
    return stepsBetween(network, from, to).map((step) => ({
      step,
      departs: timeAt(step.from),
      arrives: timeAt(step.to),
    }));
  }),
);

/** Each time that a route comes to a point, as the index of the step that it takes from there. */
export function visitsTo(route: readonly BookedStep[], point: Point): number[] {
  const visits = route[0] && samePoint(route[0].step.from, point) ? [0] : [];
  for (const [index, { step }] of route.entries())
    if (reaches(step, point)) visits.push(samePoint(step.to, point) ? index + 1 : index);
  return visits;
}
