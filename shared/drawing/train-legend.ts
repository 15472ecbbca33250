import type { Train, TrainTime } from "#shared/model/train.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { SAMPLE_NETWORK } from "./legend-sample.ts";
import { type LegendRow, legendRows, sampleSpot } from "./mark.ts";
import { progressGroup, scheduleGroup } from "./train-marks.ts";

const run: Run = {
  id: "sample",
  train: "231",
  serviceDay: "1970-01-01",
  kind: "freight",
  points: [sampleSpot(0, 1), sampleSpot(1, 0.1)].map((spot) => ({
    ...spot,
    place: "",
    arrive: spot.time,
    depart: spot.time,
    timetabled: true,
  })),
};

const report = (event: TrainTime["event"], across: number, down: number, rest?: Partial<TrainTime>): TrainTime => ({
  ...sampleSpot(across, down),
  entry: 1,
  event,
  ...rest,
});

const progress = (times: TrainTime[], rest?: Partial<Train>) =>
  progressGroup({ id: "sample", number: "231", revised: 1, finished: 1, times, ...rest }, undefined, SAMPLE_NETWORK)
    .marks;

const stop = (track?: TrainTime["track"]) => [
  report("departed", 0, 1),
  report("arrived", 0.45, 0.45, track && { track }),
  report("departed", 0.75, 0.45),
  report("passed", 1, 0),
];
const through = [report("departed", 0, 1), report("arrived", 0.9, 0.1)];
const row = legendRows("Trains");

export const TRAIN_LEGEND: LegendRow[] = [
  row("Scheduled train", "2.3", scheduleGroup(run, SAMPLE_NETWORK, "scheduled").marks),
  row("Extra train, or altered timetable", "2.3", scheduleGroup(run, SAMPLE_NETWORK, "extra").marks),
  row("Cancelled train", "2.4", scheduleGroup(run, SAMPLE_NETWORK, "cancelled").marks),
  row("Reinstated train", "2.4", scheduleGroup(run, SAMPLE_NETWORK, "reinstated").marks),
  row("Actual running, with minutes", "2.4", progress(through)),
  row("Standing on the main (M), loop (L) or siding (S)", "2.4", progress(stop("loop"))),
  row(
    "Locked in a switch-locked siding",
    "2.4",
    progress([
      report("departed", 0, 1),
      report("arrived", 0.3, 0.45, { track: "siding", locked: true }),
      report("departed", 0.8, 0.45),
      report("passed", 1, 0),
    ]),
  ),
  row(
    "Its run has ended, and it still stands on the track",
    undefined,
    progress([report("departed", 0, 1), report("arrived", 0.25, 0.6, { entry: 2, ending: "on-track" })], {
      finished: 2,
    }),
  ),
  row(
    "Confirmed to be there, or clear of it, by then: not a timing",
    undefined,
    progress([report("departed", 0, 1), report("passed", 0.8, 0.3, { confirmed: true })]),
  ),
  row(
    "Shunt, crew change (CC) or personal needs break (PNB)",
    "2.4",
    progress(stop(), { activities: [{ ...sampleSpot(0.6, 0.45), entry: 1, kind: "crew-change" }] }),
  ),
  row("Electric train", "2.4", progress(through, { details: { electric: true } })),
  row(
    "A wrong time, struck through",
    "2.1",
    progress([...through, report("passed", 0.8, 0.75, { struck: { reason: "Wrong train", entry: 2 } })]),
  ),
];
