import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Clash } from "./crossings.ts";
import { type Forecast, type Hold, replanned } from "./forecast.ts";
import { holdUntil, rubOut } from "./holding.ts";
import type { ExpectedPoint } from "./projection.ts";

/** A meeting that was due longer ago than this shows that times are missing, not that a crossing is. */
const CLASH_LINGERS_MS = 10 * MINUTE_MS;

export const stillToArrange = (clashes: readonly Clash[], now: Instant): Clash[] =>
  clashes.filter(({ at }) => at.time > now - CLASH_LINGERS_MS);

/** Lets a train leave `from` as soon as it arrives, and keeps it at `to` instead. */
export function moveHold(forecast: Forecast, from: ExpectedPoint, to: ExpectedPoint, until: Instant): Hold[] {
  const released = holdUntil(replanned(forecast, [rubOut(forecast, from)]), from, from.arrive);
  return [released, holdUntil(replanned(forecast, [released]), to, until)];
}
