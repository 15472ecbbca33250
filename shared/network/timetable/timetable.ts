import type { Day } from "#shared/base/units.ts";
import { type Calendar, EVERY_DAY, firstDayOf, includesDay } from "./calendar.ts";
import type { TrainKind } from "./run.ts";

/** A timetabled time at a place. Times are seconds into the service day, and may pass 24 hours. */
export interface Call {
  place: string;
  arrive: number;
  depart: number;
}

/** A train as the timetable has it. Its way between calls is found on the network of the day it runs. */
export interface Service {
  train: string;
  kind: TrainKind;
  electric?: boolean;
  calendar: Calendar;
  calls: Call[];
}

/** Stored for good, and read by every later release. */
export interface Timetable {
  /** A timetable replaces the one of the same name, and runs alongside any other. */
  name: string;
  /**
   * How a time becomes an instant, which matters only when the clocks change. "wall": the train starts when the clock
   * reads its first time, and keeps its running times. "gtfs": every time counts from twelve hours before noon.
   */
  clock: "wall" | "gtfs";
  /** Its metro services give way on any diagram where another timetable has trains that day. */
  illustrative?: boolean;
  services: Service[];
}

export const servicesOn = (timetable: Timetable, day: Day): Service[] =>
  timetable.services.filter((service) => includesDay(service.calendar, day));

/** The first day with a train, from `start` on. */
export const firstDayWithTrains = ({ services }: Timetable, start: Day): Day | undefined =>
  services.flatMap(({ calendar }) => firstDayOf(calendar, start) ?? []).sort()[0];

/** One service day's trains, running every day: how a past day is played as today. */
export const repeatingDay = (timetable: Timetable, day: Day): Timetable => ({
  ...timetable,
  services: servicesOn(timetable, day).map((service) => ({ ...service, calendar: { weekdays: EVERY_DAY } })),
});
