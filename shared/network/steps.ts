import { memoize } from "#shared/base/memoize.ts";
import { isUp, placeOf, placesAhead, sameOn } from "./geography.ts";
import { spanBetween } from "./lookup.ts";
import type { Network, Place, Point, Span } from "./network.ts";
import { type Heading, headingOf } from "./track.ts";

/** A move one way along one line, with no place between its ends. */
export interface Step {
  from: Point;
  to: Point;
  heading: Heading;
  /** Names the section and the direction. A step over part of a section has the same key as one over all of it. */
  key: string;
}

export const spanOfStep = ({ from, to }: Step): Span => spanBetween(from.line, from.metres, to.metres);

/** A junction is one point on all its lines. */
export const samePoint = (a: Point, b: Point): boolean =>
  a.line === b.line ? a.metres === b.metres : !!a.place && a.place === b.place;

/** The point alone, with its place if there is one at that meterage. */
export const placedPoint = (network: Network, { line, metres }: Point): Point => ({
  line,
  metres,
  place: placeOf(network, { line, metres })?.id,
});

const stepOf = (from: Point, next: Place, heading: Heading): Step => ({
  from,
  to: { line: from.line, metres: next.metres, place: next.id },
  heading,
  key: `${from.line}/${next.id}/${heading}`,
});

/** By a place's id: its entry on each of its lines, and every step out of it. */
const placeIndex = memoize((network: Network) => {
  const index = new Map<string, { entries: Place[]; steps: Step[] }>();
  for (const { id: line, places } of network.lines)
    for (const [at, place] of places.entries()) {
      const known = index.get(place.id) ?? { entries: [], steps: [] };
      known.entries.push(place);
      for (const heading of [1, -1] as const) {
        const next = places[at + heading];
        if (next) known.steps.push(stepOf({ line, metres: place.metres, place: place.id }, next, heading));
      }
      index.set(place.id, known);
    }
  return index;
});

/** Whether a point is a place of which something is true, on any of its lines. */
export const isPlaceWith = (network: Network, { place }: Point, test: (place: Place) => unknown): boolean =>
  !!place && !!placeIndex(network).get(place)?.entries.some(test);

/** Every way out of a point, on every line that meets there. There are none if this edition lacks the point. */
export function stepsFrom(network: Network, point: Point): Step[] {
  if (point.place) return placeIndex(network).get(point.place)?.steps ?? [];
  return ([1, -1] as const).flatMap((heading) => {
    const [next] = placesAhead(network, point, heading);
    return next ? stepOf(point, next, heading) : [];
  });
}

/** Whether only one way leads out of a place. A branch that ends at a junction does not end the railway. */
export const isTerminus = (network: Network, point: Point): boolean =>
  !!point.place && stepsFrom(network, point).length === 1;

export const turnsBack = (came: Step, goes: Step): boolean =>
  came.from.line === goes.from.line && came.heading !== goes.heading;

export const goesUpLine = (network: Network, { from, heading }: Step): boolean => isUp(network, from.line, heading);

/** Whether a point is on a step, after its start. */
export const reaches = ({ from, to, heading }: Step, point: Point): boolean =>
  samePoint(to, point) ||
  (point.line === from.line && (point.metres - from.metres) * heading > 0 && (to.metres - point.metres) * heading > 0);

/** A step, cut short at a point that it reaches. */
export const asFarAs = (step: Step, point: Point): Step =>
  samePoint(step.to, point) ? step : { ...step, to: { line: step.from.line, metres: point.metres } };

function stepsAlong(network: Network, line: string, from: Point, to: Point): Step[] {
  const heading = headingOf(from, to);
  const steps: Step[] = [];
  for (let here = from; !samePoint(here, to); ) {
    const step = stepsFrom(network, here).find((one) => one.from.line === line && one.heading === heading);
    if (!step) break;
    steps.push(reaches(step, to) ? asFarAs(step, to) : step);
    here = reaches(step, to) ? to : step.to;
  }
  return steps;
}

function shortestWay(network: Network, from: Point, to: Point, begun: Step[] = []): Step[] {
  const open = [{ here: from, metres: 0, steps: begun }];
  const taken = new Set<string>();
  for (let way = open.pop(); way; way = open.sort((a, b) => b.metres - a.metres).pop()) {
    if (samePoint(way.here, to)) return way.steps;
    for (const whole of stepsFrom(network, way.here)) {
      if (taken.has(whole.key) || turnsBack(way.steps.at(-1) ?? whole, whole)) continue;
      taken.add(whole.key);
      const step = reaches(whole, to) ? asFarAs(whole, to) : whole;
      const metres = way.metres + Math.abs(step.to.metres - step.from.metres);
      open.push({ here: step.to, metres, steps: [...way.steps, step] });
    }
  }
  return [];
}

/** The way between two points: along one line if they are both on it, else the shortest. Empty if nothing joins them. */
export function stepsBetween(network: Network, a: Point, b: Point): Step[] {
  for (const line of [b.line, a.line]) {
    const from = sameOn(network, line, a);
    const to = sameOn(network, line, b);
    if (from && to) return stepsAlong(network, line, from, to);
  }
  return shortestWay(network, a, b);
}

/** The shortest way to a point that begins with a given step and never turns back. Empty if there is none. */
export const stepsBy = (network: Network, first: Step, to: Point): Step[] =>
  reaches(first, to) ? [asFarAs(first, to)] : shortestWay(network, first.to, to, [first]);
