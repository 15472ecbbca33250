import { at } from "#test/support/diagram-story.ts";
import { MINUTE_MS } from "./railway.ts";
import { hasLoop, hasYard, metresIn, routeBetween, spotAt } from "./track.ts";

/** A way from a place to some other, or undefined if there is none that starts as it `must`. */
export function routeFrom({ ground, pick }, place: string, must = (_step) => true) {
  const routes = ground.places.map((to) => routeBetween(ground.steps, place, to));
  const allowed = routes.filter(([first]) => first && must(first));
  const long = allowed.filter((route) => route.length > 1);
  return pick(long.length > 0 ? long : allowed);
}

/** The times of a route at line speed, with a wait at some loops. */
function book(railway, route, kind: string, departs: number) {
  const calls = [{ place: route[0].from.id, arrive: departs, depart: departs }];
  for (const step of route) {
    const minutes = Math.ceil((step.high - step.low) / metresIn(1, step, step.from.metres, kind));
    const arrive = calls.at(-1).depart + minutes * MINUTE_MS;
    const wait = step !== route.at(-1) && hasLoop(step.to.id) ? railway.pick([0, 0, 3, 12]) : 0;
    calls.push({ place: step.to.id, arrive, depart: arrive + wait * MINUTE_MS });
  }
  return calls;
}

/** A train in a siding, with a journey ahead of it. A booked one may be late, and may not go all the way. */
function newTrain(railway, name: string) {
  const { ground, pick, chance } = railway;
  const origin = pick([...ground.places, ...ground.places.filter(hasYard)]);
  const route = routeFrom(railway, origin);
  const kind = pick(ground.kinds);
  const departs = railway.inMinutes(1, 50);
  const calls = kind === "metro" || chance(0.5) ? book(railway, route, kind, departs) : undefined;
  return {
    ...{ name, kind, calls },
    /** The steps that it has still to finish. */
    route: calls && chance(0.25) ? route.slice(0, railway.between(1, route.length)) : route,
    spot: spotAt(route[0].line, route[0].from.metres, "siding"),
    waitsUntil: departs + pick([0, 0, 0, 4, 25]) * MINUTE_MS,
    hasFeed: chance(kind === "metro" ? 0.7 : 0.25),
    /** Each section that it has entered: the step, its road, and when it went in and came out. */
    passages: [],
    /** The time of its latest move that a person's word has put on the record. */
    heardAt: -Infinity,
    /** When it last arrived, left or stopped. */
    movedAt: -Infinity,
  };
}

export const newTrains = (railway) =>
  Array.from({ length: railway.between(3, 5) }, (_, index) => newTrain(railway, String(701 + index)));

/** The booked trains, as Plotline is given them. */
export function timetableOf(trains) {
  const seconds = (time) => (time - at("00:00")) / 1000;
  const services = trains
    .filter(({ calls }) => calls)
    .map(({ name, kind, calls }) => ({
      ...{ train: name, kind },
      calendar: { weekdays: "0010000" },
      calls: calls.map(({ place, arrive, depart }) => ({ place, arrive: seconds(arrive), depart: seconds(depart) })),
    }));
  return { name: "Simulated", clock: "wall", services };
}
