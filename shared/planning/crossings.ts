import { memoize, memoizePair } from "#shared/base/memoize.ts";
import { clockTime } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Line, Network, Place } from "#shared/network/network.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import type { Forecast } from "./forecast.ts";

/** Two opposing trains that cannot pass where the plan has them meet. */
export interface Clash {
  id: string;
  kind: "no-loop" | "too-long";
  trains: [Forecast, Forecast];
  at: Spot;
  text: string;
}

const onSingleLine = (line: Line, metres: number) =>
  !line.tracks.some(({ from, to, mains }) => mains > 1 && from <= metres && metres <= to);

const isEnd = (line: Line, metres: number) =>
  metres === line.places[0]?.metres || metres === line.places.at(-1)?.metres;

/** Where one train can wait for an opposing one: at a loop, on double line, or before it enters the line at all. */
export const canCrossAt = (line: Line, metres: number): boolean =>
  !onSingleLine(line, metres) ||
  isEnd(line, metres) ||
  line.places.some((place) => place.loop && place.metres === metres);

/** A train's time on one line, going one way. */
interface Leg {
  forecast: Forecast;
  line: Line;
  way: number;
  spots: Spot[];
  start: Instant;
  end: Instant;
}

const legsOf = memoize((forecast: Forecast, network: Network): Leg[] => {
  const legs: Leg[] = [];
  for (const [i, spot] of forecast.spots.entries()) {
    const before = forecast.spots[i - 1];
    const line = network.lines.find((one) => one.id === spot.line);
    if (!line || before?.line !== spot.line) continue;
    const way = Math.sign(spot.metres - before.metres);
    const leg = legs.at(-1);
    if (leg?.spots.at(-1) === before && leg.way * way >= 0) {
      leg.spots.push(spot);
      Object.assign(leg, { way: leg.way || way, end: spot.time });
    } else legs.push({ forecast, line, way, spots: [before, spot], start: before.time, end: spot.time });
  }
  return legs.filter(({ line, spots }) => {
    const metres = spots.map((spot) => spot.metres);
    return line.tracks.some(
      ({ from, to, mains }) => mains === 1 && from < Math.max(...metres) && Math.min(...metres) < to,
    );
  });
});

function metresAt({ spots }: Leg, time: Instant): number {
  const i = spots.findIndex((spot) => spot.time >= time);
  const a = spots[i - 1];
  const b = spots[i];
  if (!a || !b) return b?.metres ?? 0;
  return a.metres + ((time - a.time) / (b.time - a.time)) * (b.metres - a.metres);
}

/** Where two opposing lines first touch. */
function meeting(a: Leg, b: Leg): Spot | undefined {
  const start = Math.max(a.start, b.start);
  const end = Math.min(a.end, b.end);
  const times = [...a.spots, ...b.spots].map((spot) => spot.time).filter((time) => start <= time && time <= end);
  let before: { time: Instant; gap: number } | undefined;
  for (const time of times.sort((x, y) => x - y)) {
    const gap = a.way * (metresAt(b, time) - metresAt(a, time));
    if (gap < 0 && !before) return undefined;
    if (gap <= 0) {
      const met = before ? before.time + ((time - before.time) * before.gap) / (before.gap - gap) : time;
      return { line: a.line.id, metres: Math.round(metresAt(a, met)), time: Math.round(met) };
    }
    before = { time, gap };
  }
  return undefined;
}

const lengthOf = (leg: Leg) => leg.forecast.train?.details?.lengthMetres;

/** The first to arrive takes the loop, unless it is too long and the other is known to fit. */
function tooLong(a: Leg, b: Leg, place: Place): Leg | undefined {
  const room = place.loop?.metres;
  if (room === undefined) return undefined;
  const arrival = (leg: Leg) => leg.spots.find((spot) => spot.metres === place.metres)?.time ?? Infinity;
  const [first, second] = arrival(a) <= arrival(b) ? [a, b] : [b, a];
  return (lengthOf(first) ?? 0) > room && (lengthOf(second) ?? Infinity) > room ? first : undefined;
}

function whereText(line: Line, metres: number): string {
  const before = line.places.findLast((p) => p.metres <= metres);
  const after = line.places.find((p) => p.metres >= metres);
  return before === after
    ? `at ${before?.name}, which has no loop`
    : `on single line between ${before?.name} and ${after?.name}`;
}

const clashOf = memoizePair((a: Leg, b: Leg, zone: string): Clash | undefined => {
  const at = meeting(a, b);
  if (!at || !onSingleLine(a.line, at.metres)) return undefined;
  const one = a.forecast.run;
  const other = b.forecast.run;
  const id = `clash/${[one.id, other.id].sort().join("/")}/${a.line.id}`;
  const clash = { id, at, trains: [a.forecast, b.forecast] satisfies Clash["trains"] };
  const when = clockTime(at.time, zone);
  if (!canCrossAt(a.line, at.metres))
    return {
      ...clash,
      kind: "no-loop",
      text: `${one.train} and ${other.train} would meet at ${when} ${whereText(a.line, at.metres)}.`,
    };
  const place = a.line.places.find((own) => own.metres === at.metres);
  const long = place && tooLong(a, b, place);
  if (!long) return undefined;
  const train = `${long.forecast.run.train} (${lengthOf(long)} m)`;
  const crossing = `to cross ${(long === a ? other : one).train} at ${when}`;
  return {
    ...clash,
    kind: "too-long",
    text: `${train} is too long for the ${place.loop?.metres} m loop at ${place.name}, ${crossing}.`,
  };
});

/** Manual 3.2: the crossings that the plan has not provided for, soonest first. */
export function findClashes(network: Network, forecasts: Iterable<Forecast>): Clash[] {
  const legs = [...forecasts].flatMap((forecast) => legsOf(forecast, network)).sort((a, b) => a.start - b.start);
  const clashes: Clash[] = [];
  let underWay: Leg[] = [];
  for (const leg of legs) {
    underWay = underWay.filter((other) => other.end >= leg.start);
    for (const other of underWay) {
      const opposed = other.line === leg.line && other.way * leg.way < 0 && other.forecast !== leg.forecast;
      const clash = opposed && clashOf(other, leg, network.timeZone);
      if (clash) clashes.push(clash);
    }
    underWay.push(leg);
  }
  return clashes.sort((a, b) => a.at.time - b.at.time);
}
