import type { Instant } from "#shared/base/units.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { type Forecast, forecastAll } from "#shared/planning/forecast.ts";

export interface DiagramNow {
  id: string;
  state: DiagramState;
  schedule: readonly Run[];
}

/** The whole railway at one moment. Trains are expected from their ink and their timetable: pencil is not read. */
export interface Survey {
  network: Network;
  now: Instant;
  diagrams: readonly DiagramNow[];
  forecasts: Forecast[];
}

export function surveyOf(network: Network, diagrams: readonly DiagramNow[], now: Instant): Survey {
  const traffic = diagrams.map(({ state, schedule }) => ({ runs: schedule, days: [state.trains] }));
  return { network, now, diagrams, forecasts: [...forecastAll(network, traffic, new Map()).values()] };
}
