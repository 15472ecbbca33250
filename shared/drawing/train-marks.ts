import { memoize } from "#shared/base/memoize.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { capitalised } from "#shared/base/words.ts";
import {
  type Activity,
  goodTimes,
  isRunning,
  lastTime,
  runOf,
  type Train,
  type TrainTime,
} from "#shared/model/train.ts";
import { progressAt } from "#shared/model/train-progress.ts";
import { reportWords } from "#shared/model/train-words.ts";
import { pointName } from "#shared/network/location.ts";
import type { Network } from "#shared/network/network.ts";
import { TRACK_LETTERS } from "#shared/network/roads.ts";
import { type Run, type RunPoint, type Spot, spotsOf } from "#shared/network/timetable/run.ts";
import { junctionsBetween } from "./junctions-between.ts";
import { type Label, labelAt, lazyGroup, type Mark, type MarkGroup, type MarkSource, type Writing } from "./mark.ts";
import { isOnTrack, redLine, standingLine } from "./red-line.ts";

const ACTIVITY_WORDS: Record<Activity["kind"], string> = { shunt: "Shunt", "crew-change": "CC", break: "PNB" };

/** Manual 2.4: an Up train's number is left of its line and a Down train's is right, which is above both. */
export const numberLabel = (words: Writing[], priority: Label["priority"]): Label => ({
  words,
  priority,
  side: "above",
});

/** Manual 2.4, 27: an electric train's number is highlighted orange. A metro is all electric, and goes without. */
const electricHighlight = (electric: boolean | undefined, run: Run | undefined): Pick<Writing, "highlight"> =>
  electric && run?.kind !== "metro" ? { highlight: "orange" } : {};

type RunStatus = "scheduled" | "extra" | "cancelled" | "reinstated";

/** Manual 2.3. */
function drawSchedule(run: Run, network: Network, status: RunStatus) {
  const first = run.points[0];
  const last = run.points.at(-1);
  const at = (point: RunPoint, time: number) => `${pointName(network, point)} ${clockTime(time, network.timeZone)}`;
  const journey = first && last ? `${at(first, first.depart)} to ${at(last, last.arrive)}` : "";
  const cancelled = status === "cancelled";
  const number: Writing = {
    text: run.train,
    ink: "green",
    circled: cancelled,
    ...electricHighlight(run.electric, run),
  };
  const words: Writing[] =
    status === "reinstated" ? [number, { text: "reinstated", ink: "green", size: "small" }] : [number];
  const path: Mark = {
    kind: "path",
    points: spotsOf(run.points),
    pen: { ink: "green", weight: status === "extra" || status === "reinstated" ? "medium" : "fine" },
    label: numberLabel(words, status === "scheduled" ? "schedule" : "train"),
    ...(cancelled && { struck: "green" }),
  };
  const description = `${capitalised(status)} ${run.kind} train, ${journey}.`;
  return { description, marks: [path] };
}

export const scheduleGroup = memoize((run: Run, network: Network, status: RunStatus): MarkGroup => {
  const heading = { id: run.id, title: `Train ${run.train}`, layer: "schedule" } as const;
  return lazyGroup(heading, [run.points[0]?.arrive, run.points.at(-1)?.depart], () =>
    drawSchedule(run, network, status),
  );
});

/** Whether a train is going up the sheet at a report, going by the nearest other on that line. */
export function goesUp(report: Spot, points: readonly Spot[], network: Network): boolean {
  const elsewhere = (point: Spot) => point.line === report.line && point.metres !== report.metres;
  const before = points.findLast((point) => point.time <= report.time && elsewhere(point));
  const rising = before ? before.metres < report.metres : (points.find(elsewhere)?.metres ?? 0) > report.metres;
  return rising === (network.lines.find((line) => line.id === report.line)?.up === "rising");
}

/** Manual 2.4 has the minutes left of the line. Where a train stands, its departure goes right, clear of its arrival. */
function cornerOf(report: TrainTime, points: readonly Spot[], network: Network): Label["side"] {
  const before = points[points.indexOf(report) - 1];
  const stood = report.event === "departed" && before?.line === report.line && before.metres === report.metres;
  if (goesUp(report, points, network)) return stood ? "below-right" : "above-left";
  return stood ? "above-right" : "below-left";
}

function timeMarks(report: TrainTime, points: readonly Spot[], network: Network, close: boolean): Mark[] {
  const minutes = { text: clockTime(report.time, network.timeZone).slice(3), size: "small" } as const;
  if (report.struck)
    return [
      { kind: "sign", at: report, sign: "cross", ink: "black" },
      labelAt(report, [{ ...minutes, ink: "black", crossed: true }], "train", "left"),
    ];
  // Red minutes are timings. A confirmation says only that the train had come so far by then.
  const words: Writing[] = [
    report.confirmed ? { ...minutes, text: `by ${minutes.text}`, ink: "black" } : { ...minutes, ink: "red" },
  ];
  if (report.track) words.push({ text: TRACK_LETTERS[report.track], ink: "black", size: "small" });
  if (report.platform) words.push({ text: `Pl ${report.platform}`, ink: "black", size: "small" });
  const side = cornerOf(report, points, network);
  return [{ kind: "label", at: report, words, priority: "minutes", side, close }];
}

function activityMarks(activity: Activity): Mark[] {
  const { kind, note, time, until, struck } = activity;
  const words = [ACTIVITY_WORDS[kind], ...(note ? [note] : [])].map(
    (text): Writing => ({ text, ink: "black", size: "small", crossed: !!struck }),
  );
  const at = { ...activity, time: (time + (until ?? time)) / 2 };
  return [labelAt(at, words, "train", "below")];
}

function progressText(train: Train, run: Run | undefined, network: Network): string {
  const last = lastTime(train);
  const struck = train.times.flatMap((report) =>
    report.struck ? `Struck through: ${reportWords(network, report)} (${report.struck.reason}).` : [],
  );
  const since = train.gone
    ? `Gone from the running lines at ${clockTime(train.gone.at, network.timeZone)}.`
    : isOnTrack(train) && !isRunning(train) && "Its run has ended, and it is still there.";
  return [last && `Last report: ${reportWords(network, last, run, train)}.`, since, ...struck]
    .filter(Boolean)
    .join(" ");
}

/** Manual 2.4, Train Progress. */
function drawProgress(train: Train, run: Run | undefined, network: Network) {
  const times = goodTimes(train);
  const last = times.at(-1);
  const close = run?.kind === "metro";
  const legs = times.map((report, i) => {
    const before = times[i - 1];
    return { report, via: before ? junctionsBetween(network, run, before, report) : [] };
  });
  const points = legs.flatMap(({ report, via }): Spot[] => [...via, report]);
  const number: Writing = {
    text: train.number,
    ink: "black",
    size: "strong",
    ...electricHighlight(train.details?.electric ?? run?.electric, run),
  };
  const timed = times.findLast(({ confirmed }) => !confirmed);
  const lateMs = (timed && run && progressAt(run, train, timed)?.lateMs) ?? 0;
  const running = isOnTrack(train);
  // Manual 2.4: in a congested metro area only late trains need their numbers. Those that ran to time recede.
  const routine = close && !running && lateMs < 5 * MINUTE_MS;
  const label = { ...numberLabel([number], "train"), close: routine };
  const runsOn = !running && !train.gone && !!train.finished && !!run && run.points.at(-1)?.place !== last?.place;
  const marks: Mark[] = [
    ...redLine(legs, {
      pen: { ink: "red", weight: routine ? "fine" : "medium" },
      label,
      arrows: runsOn ? "end" : undefined,
    }),
    ...train.times.flatMap((report) => timeMarks(report, points, network, close && !(running && report === last))),
    ...(train.activities ?? []).flatMap(activityMarks),
  ];
  const standing = standingLine(train, number);
  const isNumbered = standing.some((mark) => mark.kind === "extent" && mark.label);
  if (last && !isNumbered && points.every((point) => point.time === last.time))
    marks.push({ kind: "label", at: last, ...label });
  if (last && (running || times.length === 1)) marks.push({ kind: "sign", at: last, sign: "dot", ink: "red" });
  marks.push(...standing);
  return { description: progressText(train, run, network), marks };
}

export const progressGroup = memoize((train: Train, run: Run | undefined, network: Network): MarkGroup => {
  const heading = { id: train.id, title: `Train ${train.number}`, open: isOnTrack(train) };
  const draw = () => drawProgress(train, run, network);
  if (heading.open || train.activities?.length) return { ...heading, ...draw() };
  return lazyGroup(heading, [train.times[0]?.time, train.gone?.at ?? train.times.at(-1)?.time], draw);
});

const statusOf = (train: Train | undefined, otherwise: RunStatus): RunStatus =>
  train?.cancelled ? "cancelled" : train?.reinstated ? "reinstated" : otherwise;

export const trainMarks: MarkSource = ({ network, state, runs }) => [
  ...runs.map((run) => scheduleGroup(run, network, statusOf(state.trains[run.id], "scheduled"))),
  ...Object.values(state.trains).flatMap((train) => [
    ...(train.extra ? [scheduleGroup(train.extra, network, statusOf(train, "extra"))] : []),
    ...(train.times.length > 0 || train.activities?.length ? [progressGroup(train, runOf(train, runs), network)] : []),
  ]),
];
