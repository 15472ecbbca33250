import { memoize } from "#shared/base/memoize.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { lineOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { type Step, spanOfStep } from "#shared/network/steps.ts";
import type { Journey } from "./journey.ts";

const atLineSpeed = memoize((step: Step, network: Network) => {
  const span = spanOfStep(step);
  const timeAt = (speed: "passengerKmh" | "freightKmh") =>
    lineOf(network, span.line).speeds.reduce((sum, part) => {
      const metres = Math.max(0, Math.min(part.to, span.to) - Math.max(part.from, span.from));
      return sum + Math.floor((metres / 1000 / part[speed]) * HOUR_MS);
    }, 0);
  return { freight: timeAt("freightKmh"), fastest: Math.min(timeAt("freightKmh"), timeAt("passengerKmh")) };
});

/** The least time that a train can take over some steps. One of no known kind is taken to be as fast as any. */
export function quickestMs(
  { network, run, rows }: Pick<Journey, "network" | "run" | "rows">,
  steps: readonly Step[],
): number {
  const kind = rows.find(({ details }) => details?.kind)?.details?.kind ?? run?.kind;
  const speed = kind === "freight" || kind === "shunt" || kind === "work" ? "freight" : "fastest";
  return steps.reduce((sum, step) => sum + atLineSpeed(step, network)[speed], 0);
}
