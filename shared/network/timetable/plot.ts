import { dayBounds, instantsReading, offsetMs } from "#shared/base/time/days.ts";
import { type Day, HOUR_MS, type Instant, SECOND_MS } from "#shared/base/units.ts";
import { distancesAlong, type Router, type RouteStep } from "../route.ts";
import { type Run, type RunPoint, runId } from "./run.ts";
import { type Call, servicesOn, type Timetable } from "./timetable.ts";

/** The instant from which a train's times count, given its first. */
function zeroOf(clock: Timetable["clock"], day: Day, zone: string): (firstSeconds: number) => Instant {
  const { start } = dayBounds(day, zone);
  if (clock === "gtfs") {
    const [noon = start + 12 * HOUR_MS] = instantsReading(day, 12, 0, zone);
    return () => noon - 12 * HOUR_MS;
  }
  return (firstSeconds) => {
    const minutes = Math.floor(firstSeconds / 60);
    const [first] = instantsReading(day, 0, minutes, zone);
    // In the hour that the clocks skip, it starts as if they had not changed yet.
    return first === undefined ? Date.parse(day) - offsetMs(start - 1, zone) : first - minutes * 60 * SECOND_MS;
  };
}

/** A time for every step. Between calls the train is taken to keep an even speed. */
function pointsAlong(route: readonly RouteStep[], calls: readonly Call[], zero: Instant): RunPoint[] {
  const distances = distancesAlong(route);
  const called = route.flatMap(({ call }, index) => {
    const times = call === undefined ? undefined : calls[call];
    return times ? [{ ...times, metres: distances[index] ?? 0 }] : [];
  });
  let made = -1;
  return route.map(({ line, place, call }, index) => {
    made = call ?? made;
    const { arrive = 0, depart = 0, metres = 0 } = called[made] ?? {};
    const next = called[made + 1];
    const share = next ? ((distances[index] ?? 0) - metres) / (next.metres - metres || 1) : 0;
    const passing = Math.round(depart + share * ((next?.arrive ?? depart) - depart));
    const timetabled = call !== undefined;
    return {
      line: line.id,
      metres: place.metres,
      place: place.id,
      arrive: zero + (timetabled ? arrive : passing) * SECOND_MS,
      depart: zero + passing * SECOND_MS,
      timetabled,
    };
  });
}

/** A timetable's runs on one service day. Calls at places that this edition of the network lacks are left out. */
export function plotDay(timetable: Timetable, serviceDay: Day, router: Router, zone: string): Run[] {
  const zeroFor = zeroOf(timetable.clock, serviceDay, zone);
  return servicesOn(timetable, serviceDay).flatMap(({ train, kind, electric, calls: allCalls }) => {
    const calls = allCalls.filter((call) => router.through([call.place]));
    const route = calls.length > 1 && router.through(calls.map((call) => call.place));
    if (!route) return [];
    const points = pointsAlong(route, calls, zeroFor(allCalls[0]?.depart ?? 0));
    return [{ id: runId(serviceDay, train), train, serviceDay, kind, ...(electric && { electric }), points }];
  });
}
