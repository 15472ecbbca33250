import type { Spot } from "../diagram/mark.ts";
import { remembered } from "../diagram/remembered.ts";
import { spotsOf } from "../diagram/train-marks.ts";
import { project } from "../pencil/projection.ts";
import type { Run } from "../timetable/run.ts";
import { goodTimes, type Train } from "../trains/train.ts";

/** A train's whole line on the sheet: as reported so far, then at booked running times. */
export const wholeWay = remembered((journey: Run | Train, run: Run | undefined): Spot[] => {
  const train = "times" in journey ? journey : undefined;
  return [...(train ? goodTimes(train) : []), ...(run && !train?.finished ? spotsOf(project(run, train)) : [])];
});
