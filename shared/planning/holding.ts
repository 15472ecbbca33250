import { clockTime } from "#shared/base/time/days.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { lateness } from "#shared/model/train-progress.ts";
import { pointName } from "#shared/network/location.ts";
import { lineOf } from "#shared/network/lookup.ts";
import type { Network, Point } from "#shared/network/network.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { canCrossAt } from "./crossings.ts";
import { type Forecast, type Hold, replanned } from "./forecast.ts";
import { type ExpectedPoint, stopKey } from "./projection.ts";

/** The places at which a train can sensibly be kept: where it starts or stands, and where another can get past it. */
export function holdingPlaces(network: Network, { expected }: Forecast): ExpectedPoint[] {
  return expected.slice(0, -1).filter((point, i) => {
    const line = lineOf(network, point.line);
    const isBoard = line.places.some((place) => place.id === point.place && place.kind === "board");
    const listedAgain = expected[i + 1]?.place === point.place;
    if (point.reached || point.held) return true;
    return !listedAgain && (point.index === 0 || (!isBoard && canCrossAt(line, point.metres)));
  });
}

/** The place that a train is kept at when its line is pulled at `spot`: the last before it, or failing that the next. */
export function placeHeldFrom(
  { expected }: Forecast,
  places: readonly ExpectedPoint[],
  spot: Spot,
): ExpectedPoint | undefined {
  const [step] = expected
    .filter((point, i) => {
      const next = expected[i + 1];
      if (point.line !== spot.line) return false;
      const toNext = next?.line === spot.line ? (spot.metres - point.metres) / (next.metres - point.metres) : -1;
      return point.metres === spot.metres || (toNext > 0 && toNext < 1);
    })
    .sort((a, b) => Math.abs(a.depart - spot.time) - Math.abs(b.depart - spot.time));
  return places.findLast((place) => step && place.index <= step.index) ?? places[0];
}

export const nearestPlace = (places: readonly ExpectedPoint[], to: Point): ExpectedPoint | undefined =>
  places
    .filter((place) => place.line === to.line)
    .sort((a, b) => Math.abs(a.metres - to.metres) - Math.abs(b.metres - to.metres))[0];

export const rubOut = ({ run }: Forecast, point: ExpectedPoint): Hold => ({
  stop: stopKey(run, point.index),
  point,
  time: undefined,
});

/** A departure on the minute. One that would change nothing rubs the pencil out instead. */
export function holdUntil(forecast: Forecast, point: ExpectedPoint, time: Instant): Hold {
  const none = rubOut(forecast, point);
  const hold = { ...none, time: Math.round(time / MINUTE_MS) * MINUTE_MS };
  const departure = (change: Hold) =>
    replanned(forecast, [change]).expected.find(({ index }) => index === point.index)?.depart ?? 0;
  const depart = departure(hold);
  return Math.abs(depart - departure(none)) < MINUTE_MS / 2 ? none : { ...hold, time: depart };
}

/** "231 leaves Huntly 14:40, reaches Hamilton 15:20 (9 min late)" */
export function holdText(network: Network, { run, expected }: Forecast, index: number): string {
  const point = expected.find((one) => one.index === index);
  const last = expected.at(-1);
  if (!point || !last) return run.train;
  const at = (place: Point, time: Instant) => `${pointName(network, place)} ${clockTime(time, network.timeZone)}`;
  const lateMs = last.arrive - (run.points.at(-1)?.arrive ?? 0);
  const booked = run.points.some((one) => one.timetabled) ? ` (${lateness(lateMs)})` : "";
  return `${run.train} leaves ${at(point, point.depart)}, reaches ${at(last, last.arrive)}${booked}`;
}
