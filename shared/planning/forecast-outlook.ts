import { memoize } from "#shared/base/memoize.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { Forecast } from "./forecast.ts";
import type { Outlook } from "./movements.ts";

const wayAhead = memoize(({ run, expected }: Forecast): Run => ({ ...run, points: expected }));

/** A diagram's outlook, from the forecasts of every diagram. It takes its own runs, and any train that is reported. */
export function forecastOutlook(known: Omit<Outlook, "expected">, forecasts: ReadonlyMap<string, Forecast>): Outlook {
  const own = new Set([...known.schedule.map(({ id }) => id), ...Object.keys(known.state.trains)]);
  const concerned = [...forecasts.values()].filter(({ run, train }) => own.has(run.id) || train);
  return { ...known, expected: concerned.map((forecast) => wayAhead(forecast)) };
}
