import type { Network } from "../network/network.ts";
import { type Forecast, forecastAll } from "../pencil/forecast.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import type { Instant } from "../time/units.ts";
import type { Run } from "../timetable/run.ts";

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
