import { memoize } from "#shared/base/memoize.ts";
import { goodTimes, type Train } from "#shared/model/train.ts";
import { type Run, type Spot, spotsOf } from "#shared/network/timetable/run.ts";
import { project } from "./projection.ts";

/** A train's whole line on the sheet: as reported so far, then at booked running times. */
export const wholeWay = memoize((journey: Run | Train, run: Run | undefined): Spot[] => {
  const train = "times" in journey ? journey : undefined;
  return [...(train ? goodTimes(train) : []), ...(run && !train?.finished ? spotsOf(project(run, train)) : [])];
});
