import { append } from "#shared/base/records.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run, Spot } from "#shared/network/timetable/run.ts";
import type { Forecast } from "#shared/planning/forecast.ts";

interface ExpectedCrossing {
  runs: [Run, Run];
  at: Spot;
}

/** A train's way through a place on single line: from leaving the place before to reaching the place after. */
interface Transit {
  run: Run;
  way: number;
  at: Spot;
  from: Instant;
  until: Instant;
}

function transitsOf(network: Network, { run, expected }: Forecast): Transit[] {
  return expected.flatMap(({ line, metres, arrive, depart }, index) => {
    const tracks = network.lines.find(({ id }) => id === line)?.tracks ?? [];
    if (!tracks.some(({ from, to, mains }) => mains === 1 && from < metres && metres < to)) return [];
    const [before, after] = [expected[index - 1], expected[index + 1]].map((one) =>
      one?.line === line ? one : undefined,
    );
    const way = Math.sign((after?.metres ?? metres) - (before?.metres ?? metres));
    return {
      run,
      way,
      at: { line, metres, time: arrive },
      from: before?.depart ?? arrive,
      until: after?.arrive ?? depart,
    };
  });
}

/** Each pair of opposing trains that will have to pass one another on single line, once. */
export function expectedCrossings(network: Network, forecasts: readonly Forecast[]): ExpectedCrossing[] {
  const byPlace = new Map<string, Transit[]>();
  const crossings = new Map<string, ExpectedCrossing>();
  for (const transit of forecasts.flatMap((forecast) => transitsOf(network, forecast))) {
    const { run, way, at, from, until } = transit;
    const place = `${at.line} ${at.metres}`;
    for (const other of byPlace.get(place) ?? []) {
      const pair = `${other.run.id} ${run.id}`;
      const meet = other.run !== run && other.way * way < 0 && other.from < until && from < other.until;
      if (meet && !crossings.has(pair)) crossings.set(pair, { runs: [other.run, run], at });
    }
    append(byPlace, place, transit);
  }
  return [...crossings.values()];
}
