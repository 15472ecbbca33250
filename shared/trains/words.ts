import { pointName } from "../network/location.ts";
import type { Network } from "../network/network.ts";
import { clockTime } from "../time/days.ts";
import type { Run } from "../timetable/run.ts";
import { lateness, progressAt } from "./progress.ts";
import type { Report } from "./report-train.ts";
import { type Activity, TRACK_NAMES, type Train, type TrainDetails } from "./train.ts";

export const ACTIVITY_NAMES: Record<Activity["kind"], string> = {
  shunt: "Shunt",
  "crew-change": "Crew change",
  break: "Personal needs break",
};

/** "departed Huntly 14:31 (loop), 4 min late" */
export function reportWords(network: Network, report: Report, run?: Run, train?: Train): string {
  const progress = run && progressAt(run, train, report);
  const track = report.track ? ` (${TRACK_NAMES[report.track]})` : "";
  const words = `${report.event} ${pointName(network, report)} ${clockTime(report.time, network.timeZone)}${track}`;
  return progress ? `${words}, ${lateness(progress.lateMs)}` : words;
}

/** "Hamilton to Westfield" */
export const journeyWords = (network: Network, { points }: Run): string =>
  [points[0], points.at(-1)].map((point) => (point ? pointName(network, point) : "")).join(" to ");

/** "DL 9020, 1200 t, 540 m, 1 aboard" */
export const consistWords = ({ locomotives, tonnes, lengthMetres, aboard }: TrainDetails): string =>
  [
    locomotives,
    tonnes && `${tonnes} t`,
    lengthMetres && `${lengthMetres} m`,
    aboard !== undefined && `${aboard} aboard`,
  ]
    .filter(Boolean)
    .join(", ");
