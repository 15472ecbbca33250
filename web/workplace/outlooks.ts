import { type Accessor, createMemo } from "solid-js";
import { memoize } from "#shared/base/memoize.ts";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";
import type { NextDoor } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Network } from "#shared/network/network.ts";
import { type Forecast, forecastAll } from "#shared/planning/forecast.ts";
import { forecastOutlook } from "#shared/planning/forecast-outlook.ts";
import type { OpenDiagram } from "#web/live/open-diagram.ts";
import { watchPencil } from "#web/live/watch-pencil.ts";

const STEP_MS = 5 * SECOND_MS;

/** Gives each diagram's outlook, which is the same object until ink, pencil or the clock's next step changes it. */
export function createOutlooks(
  network: Accessor<Network>,
  diagrams: Accessor<readonly OpenDiagram[]>,
  clock: Accessor<Instant>,
  nextDoorTo: (diagram: string) => readonly NextDoor[],
) {
  const { pencil } = watchPencil(diagrams);
  const forecasts = createMemo(() => {
    const traffic = diagrams().map(({ schedule, drawn }) => ({ runs: schedule(), days: [drawn().trains] }));
    return forecastAll(network(), traffic, pencil().plans);
  });
  const now = createMemo(() => Math.floor(clock() / STEP_MS) * STEP_MS);

  const outlookOf = memoize(
    (
      diagram: OpenDiagram,
      state: DiagramState,
      all: Map<string, Forecast>,
      edition: Network,
      time: Instant,
      nextDoor: readonly NextDoor[],
    ) =>
      forecastOutlook(
        { diagram: diagram.id, state, network: edition, schedule: diagram.schedule(), nextDoor, now: time },
        all,
      ),
  );
  return (diagram: OpenDiagram) =>
    outlookOf(diagram, diagram.state(), forecasts(), network(), now(), nextDoorTo(diagram.id));
}
