import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { pointName } from "#shared/network/location.ts";
import { lineOf } from "#shared/network/lookup.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { type Clash, canCrossAt, findClashes } from "./crossings.ts";
import { type Forecast, type Hold, replanned } from "./forecast.ts";
import { carriesPassengers, stopKey } from "./projection.ts";

export interface Proposal {
  /** The train that waits, as it would then run. */
  forecast: Forecast;
  hold: Hold;
  text: string;
}

/** From the other train's arrival to this one's departure: time to confirm it complete and to set the road. */
const CROSSING_MARGIN_MS = 2 * MINUTE_MS;

/** Manual 3.1 puts passenger trains (priority 3) before other trains (4), and those before maintenance (5). */
const costOfMinute = ({ run }: Forecast): number => (carriesPassengers(run) ? 10 : run.kind === "work" ? 0.5 : 1);

/**
 * The one hold that settles a clash for the least delay, weighed by priority. It is at a place that `mayHoldAt`
 * allows, and may make a later clash with a third train, which is then flagged in its turn.
 */
export function proposeCrossing(
  network: Network,
  clash: Clash,
  mayHoldAt: (point: Point) => boolean = () => true,
): Proposal | undefined {
  const line = lineOf(network, clash.at.line);
  const [one, another] = clash.trains;
  const options = [
    { waits: one, runs: another },
    { waits: another, runs: one },
  ].flatMap(({ waits, runs }) =>
    waits.expected.slice(0, -1).flatMap((point) => {
      if (point.line !== line.id || !canCrossAt(line, point.metres) || !mayHoldAt(point)) return [];
      // The other may end its run, or leave the line, before it gets this far.
      const onLine = runs.expected.filter((its) => its.line === line.id);
      const clear = onLine.find((its) => its.place === point.place) ?? onLine.at(-1);
      if (!clear) return [];
      const time = Math.ceil((clear.arrive + CROSSING_MARGIN_MS) / MINUTE_MS) * MINUTE_MS;
      const minutes = Math.ceil((time - point.depart) / MINUTE_MS);
      return minutes > 0 ? [{ waits, runs, point, time, minutes, cost: minutes * costOfMinute(waits) }] : [];
    }),
  );
  // Of two that cost the same, the train waits as far along as it can get.
  for (const { waits, runs, point, time, minutes } of options.sort(
    (a, b) => a.cost - b.cost || b.point.index - a.point.index,
  )) {
    const hold = { stop: stopKey(waits.run, point.index), point, time };
    const forecast = replanned(waits, [hold]);
    if (findClashes(network, [forecast, runs]).some(({ id }) => id === clash.id)) continue;
    const where = `${pointName(network, point)} until ${clockTime(time, network.timeZone)}`;
    return {
      forecast,
      hold,
      text: `Hold ${waits.run.train} at ${where} to cross ${runs.run.train}: ${minutes} min more.`,
    };
  }
  return undefined;
}
