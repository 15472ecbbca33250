import type { Network } from "#shared/network/network.ts";
import type { Forecast } from "#shared/planning/forecast.ts";
import type { Pencil } from "#shared/planning/pencil.ts";
import type { MarkGroup } from "./mark.ts";
import { forecastGroup, lineGroup, needsPencil, noteGroup } from "./pencil-marks.ts";

/** All that is drawn in pencil: the trains that need a pencil line, and each line and note. */
export const pencilGroups = (
  network: Network,
  { lines, notes }: Pencil,
  forecasts: readonly Forecast[],
): MarkGroup[] => [
  ...forecasts.filter(needsPencil).map((forecast) => forecastGroup(forecast, network)),
  ...[...lines].map(([id, line]) => lineGroup(line, id, network.timeZone)),
  ...[...notes].map(([id, note]) => noteGroup(note, id, network.timeZone)),
];
