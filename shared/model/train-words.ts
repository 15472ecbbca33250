import { clockTime } from "#shared/base/time/days.ts";
import { pointName } from "#shared/network/location.ts";
import { nameIn } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { Thing } from "./entry-words.ts";
import type { Activity, Report, Train, TrainDetails } from "./train.ts";
import { lateness, progressAt } from "./train-progress.ts";

export const ACTIVITY_NAMES: Record<Activity["kind"], string> = {
  shunt: "Shunt",
  "crew-change": "Crew change",
  break: "Personal needs break",
};

/** "departed Huntly 14:31 (loop), 4 min late" */
export function reportWords(network: Network, report: Report, run?: Run, train?: Train): string {
  const progress = run && progressAt(run, train, report);
  const towards =
    report.towards &&
    `towards ${nameIn(
      network.lines.flatMap(({ places }) => places),
      report.towards,
    )}`;
  const road = report.locked ? "locked in the siding" : report.track && TRACK_NAMES[report.track];
  const direction = report.direction && (report.direction === "up" ? "going Up" : "going Down");
  const notes = [road, report.platform && `platform ${report.platform}`, direction, towards].filter(Boolean);
  const place = pointName(network, report);
  const time = clockTime(report.time, network.timeZone);
  const confirmed =
    report.event === "arrived" ? `was standing at ${place} at ${time}` : `was clear of ${place} by ${time}`;
  const words = `${report.confirmed ? confirmed : `${report.event} ${place} ${time}`}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
  return progress && !report.confirmed ? `${words}, ${lateness(progress.lateMs)}` : words;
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

export const trainThing = (id: string, number: string): Thing => ({
  id,
  title: `Train ${number}`,
  tags: [["train", number]],
});

/** "Shunt at Huntly 14:31 to 14:50" */
export function activityWords(network: Network, activity: Omit<Activity, "entry">): string {
  const times = [activity.time, activity.until].flatMap((time) => (time ? clockTime(time, network.timeZone) : []));
  return `${ACTIVITY_NAMES[activity.kind]} at ${pointName(network, activity)} ${times.join(" to ")}`;
}
