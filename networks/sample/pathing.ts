import type { Network } from "#shared/network/network.ts";
import { Router, type Waypoint } from "#shared/network/route.ts";
import type { TrainKind } from "#shared/network/timetable/run.ts";
import type { Call } from "#shared/network/timetable/timetable.ts";

const DAY_MINUTES = 24 * 60;
/** Between one train leaving a single-line section and the next entering it. */
const CLEARANCE_MINUTES = 2;
const LONGEST_WAIT_MINUTES = 35;
const RETRY_MINUTES = 5;
/** How much longer than at line speed a train takes, for starting, stopping and grades. */
const ALLOWANCE = { metro: 1.25, passenger: 1.15, other: 1.25 };

/** Minutes into the day. The timetable repeats daily, so times a day apart coincide. */
type Window = [from: number, to: number];

interface Leg {
  from: Waypoint;
  to: Waypoint;
  minutes: number;
  single: boolean;
}

/** Legs that are run without a chance to cross: a single-line section from loop to loop, or one leg of double line. */
type Section = [Leg, ...Leg[]];

/** A train at a loop. `crossed` once another has the other road. */
interface Berth {
  window: Window;
  cameFrom: string;
  crossed: boolean;
}

const overlaps = ([from, to]: Window, [otherFrom, otherTo]: Window): boolean =>
  [-DAY_MINUTES, 0, DAY_MINUTES].some((shift) => from < otherTo + shift && otherFrom + shift < to);

const trackOf = ({ from, to }: Leg) => [from.line.id, ...[from.place.id, to.place.id].sort()].join(" ");

function legBetween(from: Waypoint, to: Waypoint, kind: TrainKind): Leg {
  const [low = 0, high = 0] = [from.place.metres, to.place.metres].sort((a, b) => a - b);
  const metresIn = (stretch: { from: number; to: number }) =>
    Math.max(0, Math.min(high, stretch.to) - Math.max(low, stretch.from));
  const passenger = kind === "metro" || kind === "passenger";
  const atLineSpeed = from.line.speeds.reduce(
    (minutes, speed) => minutes + (0.06 * metresIn(speed)) / (passenger ? speed.passengerKmh : speed.freightKmh),
    0,
  );
  const single = from.line.tracks.some((track) => track.mains === 1 && metresIn(track) > 0);
  return { from, to, single, minutes: Math.ceil(atLineSpeed * ALLOWANCE[passenger ? kind : "other"]) };
}

function sectionsOf(route: readonly Waypoint[], kind: TrainKind): Section[] {
  const sections: Section[] = [];
  for (const [index, to] of route.entries()) {
    const from = route[index - 1];
    if (from?.line !== to.line) continue;
    const leg = legBetween(from, to, kind);
    const section = sections.at(-1);
    if (section?.[0].single && leg.single && !from.place.loop) section.push(leg);
    else sections.push([leg]);
  }
  return sections;
}

/** Fits trains one by one around those before them, so that on single line they meet only at loops, two at a time. */
export class Pathing {
  private readonly router: Router;
  private readonly occupied = new Map<string, Window[]>();
  private readonly berths = new Map<string, Berth[]>();

  constructor(network: Network) {
    this.router = new Router(network);
  }

  /** A time at every place, leaving at `wanted` minutes into the day or as soon after as there is a path. */
  path(places: string[], kind: TrainKind, wanted: number): Call[] {
    const sections = sectionsOf(this.router.through(places) ?? [], kind);
    for (let start = wanted; start < wanted + DAY_MINUTES; start += RETRY_MINUTES) {
      const calls = this.book(sections, start % DAY_MINUTES);
      if (calls) return calls.map(({ place, arrive, depart }) => ({ place, arrive: arrive * 60, depart: depart * 60 }));
    }
    throw new Error(`There is no path for another train by ${places.join(", ")}.`);
  }

  /** Books the path that leaves `start` minutes into the day. Undefined, with nothing booked, if any of it is taken. */
  private book(sections: Section[], start: number): Call[] | undefined {
    const calls: Call[] = [];
    const bookings: (() => void)[] = [];
    let arrive = start;
    let before: Leg | undefined;
    for (const section of sections) {
      const minutes = section.reduce((sum, leg) => sum + leg.minutes, 0);
      const depart = this.firstFree(section, minutes, arrive, before ? LONGEST_WAIT_MINUTES : 0);
      if (depart === undefined) return undefined;
      if (before?.single && section[0].single) {
        const booking = this.berth(before, [arrive, depart + 1]);
        if (!booking) return undefined;
        bookings.push(booking);
      }
      let time = depart;
      for (const leg of section) {
        calls.push({ place: leg.from.place.id, arrive: leg === section[0] ? arrive : time, depart: time });
        if (leg.single) bookings.push(() => add(this.occupied, trackOf(leg), [depart, depart + minutes]));
        time += leg.minutes;
        before = leg;
      }
      arrive = time;
    }
    if (!before) return undefined;
    for (const booking of bookings) booking();
    return [...calls, { place: before.to.place.id, arrive, depart: arrive }];
  }

  private firstFree(section: Section, minutes: number, ready: number, longestWait: number): number | undefined {
    const taken = section[0].single ? section.flatMap((leg) => this.occupied.get(trackOf(leg)) ?? []) : [];
    for (let time = ready; time <= ready + longestWait; time++) {
      const wanted: Window = [time - CLEARANCE_MINUTES, time + minutes + CLEARANCE_MINUTES];
      if (!taken.some((window) => overlaps(window, wanted))) return time;
    }
    return undefined;
  }

  /** A loop takes one more train if it is empty, or holds one that is going the other way and crosses no other. */
  private berth(arrivingBy: Leg, window: Window): (() => void) | undefined {
    const place = arrivingBy.to.place.id;
    const cameFrom = arrivingBy.from.place.id;
    const [other, third] = (this.berths.get(place) ?? []).filter((berth) => overlaps(berth.window, window));
    if (third || other?.crossed || other?.cameFrom === cameFrom) return undefined;
    return () => {
      if (other) other.crossed = true;
      add(this.berths, place, { window, cameFrom, crossed: Boolean(other) });
    };
  }
}

function add<T>(lists: Map<string, T[]>, key: string, item: T): void {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}
