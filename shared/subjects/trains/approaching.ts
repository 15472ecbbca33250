import type { DiagramState } from "#shared/model/diagram-state.ts";
import { lastTime, type Train } from "#shared/model/train.ts";
import { firstPointIn, goesOnThrough } from "#shared/model/train-progress.ts";
import { areasOf } from "#shared/network/lookup.ts";
import type { RunPoint } from "#shared/network/timetable/run.ts";
import type { Outlook } from "#shared/planning/movements.ts";

/** A train that a neighbouring diagram has inked, on its way here. */
export interface Approaching {
  /** As the neighbour has it, details and all. */
  train: Train;
  /** Where it comes onto this diagram, and when it is expected there. */
  enters: RunPoint;
}

export function trainsFromNextDoor(
  { state, network, diagram, expected }: Outlook,
  neighbours: readonly DiagramState[],
): Approaching[] {
  const areas = areasOf(network, diagram);
  return expected
    .flatMap((run) => {
      const train = neighbours.map(({ trains }) => trains[run.id]).find((known) => known && lastTime(known));
      const own = state.trains[run.id];
      const enters = train && firstPointIn(run, areas);
      return train && enters && !(own && lastTime(own)) && goesOnThrough(run, 0, areas) ? [{ train, enters }] : [];
    })
    .sort((a, b) => a.enters.arrive - b.enters.arrive);
}
