import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Network, Point } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";
import type { Step } from "#shared/network/steps.ts";
import { between, type Stretch, spot } from "#shared/network/track.ts";
import type { RoadStep } from "./fix.ts";

/** One length of road, or one road at a place, on which a train may be or may come to be. */
export interface Reach extends Stretch {
  /** The step that it lies on, or that ends at it. Absent for a train that was first heard of standing there. */
  step?: Step;
  /** The earliest that the train can be on it. */
  earliest: Instant;
  /**
   * - `reported`: a report puts the train here, and only a later word from a person takes it off.
   * - `onward`: the train comes here if it carries on.
   */
  basis: "reported" | "onward";
  /** It cannot be ruled out, but another way or road is likelier. */
  unlikely?: boolean;
  /** It comes here only if it turns round at the end of a line, and nothing says that it will. */
  turned?: boolean;
}

type Timing = Pick<Reach, "earliest" | "basis" | "unlikely" | "turned">;

const stretchesOf = memoize((_step: Step, _network: Network) => new Map<string, Stretch[]>());

/** Every train takes the same few steps, so their track is worked out once. */
function cached(network: Network, step: Step, key: string, make: () => Stretch[]): Stretch[] {
  const known = stretchesOf(step, network);
  const stretches = known.get(key) ?? make();
  known.set(key, stretches);
  return stretches;
}

function reachOf(
  { line, from, to, track, place }: Stretch,
  step: Step | undefined,
  timing: Timing,
  road: number,
): Reach {
  const { earliest, basis, turned } = timing;
  // Named one by one: spreading a metro day's reaches takes many times as long.
  return { line, from, to, track, place, step, earliest, basis, turned, unlikely: timing.unlikely || road > 0 };
}

export const reachAlong = (network: Network, { step, roads }: RoadStep, timing: Timing): Reach[] =>
  roads.flatMap((road, index) =>
    cached(network, step, road, () => between(network, step.from, step.to, road)).map((stretch) =>
      reachOf(stretch, step, timing, index),
    ),
  );

export const reachAtEnd = (network: Network, { step, roads }: RoadStep, timing: Timing): Reach[] =>
  roads.flatMap((road, index) =>
    cached(network, step, `at ${road}`, () => [spot(network, step.to, road)]).map((stretch) =>
      reachOf(stretch, step, timing, index),
    ),
  );

export const reachAt = (
  network: Network,
  point: Point,
  roads: readonly Track[],
  timing: Timing,
  came?: Step,
): Reach[] => roads.map((road, index) => reachOf(spot(network, point, road), came, timing, index));

/** A train that takes another line at a junction may cross every main there. */
export const reachAcross = (network: Network, cameOn: string, step: Step, timing: Timing): Reach[] =>
  step.from.line === cameOn ? [] : reachAt(network, step.from, ["main"], timing, step);
