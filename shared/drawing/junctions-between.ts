import { memoize } from "#shared/base/memoize.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { Router } from "#shared/network/route.ts";
import type { Run, Spot } from "#shared/network/timetable/run.ts";

const routerOf = memoize((network: Network) => new Router(network));

function bookedWay(run: Run | undefined, from: Point, to: Point): Point[] | undefined {
  const points = run?.points ?? [];
  const first = points.findIndex(({ place }) => place === from.place);
  const end = points.findIndex(({ place }, i) => i >= first && place === to.place);
  const start = points.findLastIndex(({ place }, i) => i <= end && place === from.place);
  return first < 0 || end < 0 ? undefined : points.slice(start, end + 1);
}

function shortestWay(network: Network, from: Point, to: Point): Point[] | undefined {
  const [start, end] = [from, to].map((point) => {
    const places = network.lines.find(({ id }) => id === point.line)?.places ?? [];
    return places.toSorted((a, b) => Math.abs(a.metres - point.metres) - Math.abs(b.metres - point.metres))[0];
  });
  const steps = start && end && routerOf(network).through([start.id, end.id]);
  return (
    steps && [
      { line: from.line, metres: start.metres },
      ...steps.map(({ line, place }) => ({ line: line.id, metres: place.metres })),
      { line: to.line, metres: end.metres },
    ]
  );
}

/**
 * The junctions that a train went through between two reports, each on both its lines, timed at an even speed. It is
 * taken to have kept to its run, or with none, to have gone the shortest way.
 */
export function junctionsBetween(network: Network, run: Run | undefined, from: Spot & Point, to: Spot & Point): Spot[] {
  const way = bookedWay(run, from, to) ?? (from.line === to.line ? [] : shortestWay(network, from, to)) ?? [];
  const all = [from, ...way, to];
  const junctions = way.filter(({ line }, i) => all[i]?.line !== line || all[i + 2]?.line !== line);
  let travelled = 0;
  const distances = [...junctions, to].map((point, i) => {
    const before = junctions[i - 1] ?? from;
    if (before.line === point.line) travelled += Math.abs(point.metres - before.metres);
    return travelled;
  });
  return junctions.map(({ line, metres }, i) => ({
    line,
    metres,
    time: from.time + ((to.time - from.time) * (distances[i] ?? 0)) / (travelled || 1),
  }));
}
