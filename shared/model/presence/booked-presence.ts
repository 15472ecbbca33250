import type { Instant } from "#shared/base/units.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { routeOf } from "./booked-route.ts";
import type { Journey } from "./journey.ts";
import { isMetro, type TrailStep } from "./passages.ts";
import { mainsOver, roadsAt } from "./permitted.ts";
import { type Reach, reachAcross, reachAlong, reachAt, reachAtEnd } from "./reach.ts";
import { quickestMs } from "./running-time.ts";
import type { Unsettled } from "./unsettled.ts";

const stepsOf = ({ network }: Journey, run: Run) =>
  routeOf(run, network).map((one) => ({ ...one, roads: mainsOver(network, one.step, []), booked: one.departs }));

function reachAsBooked(journey: Journey, run: Run, from: Instant): Reach[] {
  const { network } = journey;
  let time = from;
  return stepsOf(journey, run).flatMap(({ step, roads, departs, arrives }, index, all) => {
    // A metro service keeps to its times. Any other train may skip a booked wait, and run at line speed.
    const leaves = isMetro(journey) ? departs : time;
    time = leaves + Math.min(arrives - departs, quickestMs(journey, [step]));
    const atEnd = { step, roads: roadsAt(network, step.to, [], roads) };
    const cameOn = (all[index - 1]?.step ?? step).to.line;
    return [
      ...(index === 0 ? reachAt(network, step.from, roads, { earliest: leaves, basis: "onward" }, step) : []),
      ...reachAcross(network, cameOn, step, { earliest: leaves, basis: "onward" }),
      ...reachAlong(network, { step, roads }, { earliest: leaves, basis: "onward" }),
      ...reachAtEnd(network, atEnd, { earliest: time, basis: "onward" }),
    ];
  });
}

/**
 * A booked train of which nothing has been heard may be anywhere that its timetable would have brought it. A metro has
 * a thousand, and few are ever asked for their reach. An object literal with a getter would be slow to read at all.
 */
class BookedPresence implements Unsettled {
  readonly id: string;
  readonly number: string;
  #reach?: Reach[];
  #trail?: TrailStep[];

  constructor(
    readonly journey: Journey,
    private readonly run: Run,
    readonly from: Instant,
  ) {
    this.id = journey.id;
    this.number = journey.number;
  }

  get reach(): Reach[] {
    this.#reach ??= reachAsBooked(this.journey, this.run, this.from);
    return this.#reach;
  }

  trail(): TrailStep[] {
    this.#trail ??= isMetro(this.journey) ? stepsOf(this.journey, this.run) : [];
    return this.#trail;
  }
}

export function bookedPresence(journey: Journey, run: Run | undefined): Unsettled | undefined {
  const from = run?.points[0]?.depart;
  return run && from !== undefined ? new BookedPresence(journey, run, from) : undefined;
}
