import type { Place } from "#shared/network/network.ts";
import { EVERY_DAY } from "#shared/network/timetable/calendar.ts";
import type { TrainKind } from "#shared/network/timetable/run.ts";
import type { Service, Timetable } from "#shared/network/timetable/timetable.ts";
import { sampleNetwork } from "./network.ts";
import { Pathing } from "./pathing.ts";

/**
 * Trains both ways between two ends. `up` is the way of an Up train, which by custom has an even number. Down trains
 * take the odd numbers after `first`. The rest are in minutes: the first departure each way, and the interval.
 */
type Pattern = [kind: TrainKind, first: number, up: string, upAt: number, downAt: number, every: number];

/** In order of priority (manual 3.1): each is fitted around those above it. */
const PATTERNS: Pattern[] = [
  ["metro", 4000, "pukekohe newmarket waitemata", 2, 11, 30],
  ["metro", 2000, "manukau glen-innes waitemata", 8, 20, 30],
  ["metro", 1000, "waitemata newmarket swanson", 1, 13, 30],
  ["metro", 5000, "onehunga newmarket", 22, 27, 30],
  ["metro", 2600, "wellington upper-hutt", 5, 0, 30],
  ["metro", 6200, "wellington waikanae", 14, 0, 30],
  ["metro", 5600, "wellington melling", 17, 42, 60],
  ["passenger", 100, "hamilton glen-innes the-strand", 365, 525, 480],
  ["passenger", 802, "stillwater rolleston", 855, 520, 1440],
  ["freight", 220, "hamilton westfield-junction", 15, 40, 90],
  ["freight", 320, "tauranga hamilton westfield-junction", 50, 130, 240],
  ["freight", 340, "kawerau hamilton", 20, 75, 180],
  ["freight", 420, "kinleith waharoa-junction te-maunga", 35, 150, 240],
  ["freight", 370, "murupara kawerau", 25, 5, 180],
  ["freight", 840, "stillwater rolleston", 30, 80, 180],
  ["freight", 160, "mission-bush westfield-junction", 70, 190, 360],
  ["freight", 120, "westfield-junction waitakere", 200, 560, 720],
  ["freight", 520, "wellington waikanae", 95, 170, 240],
];

/** No train is timed at the Midland Line's sidings, whose kilometres are guesses: it passes them between its calls. */
const isTimed = ({ switchLock, basis }: Place) => !(switchLock && basis === "estimated");
const lines = sampleNetwork.lines.map((line) => ({ ...line, places: line.places.filter(isTimed) }));
const pathing = new Pathing({ ...sampleNetwork, lines });

function servicesOf([kind, first, up, upAt, downAt, every]: Pattern): Service[] {
  const ways = [up.split(" "), up.split(" ").reverse()];
  return Array.from({ length: (24 * 60) / every }).flatMap((_, turn) =>
    ways.map((places, down) => ({
      train: String(first + 2 * turn + down),
      kind,
      ...(kind === "metro" && { electric: true }),
      calendar: { weekdays: EVERY_DAY },
      calls: pathing.path(places, kind, (down ? downAt : upAt) + turn * every),
    })),
  );
}

/** Not any operator's timetable: it is worked out from line speeds, and runs round the clock to keep a demo busy. */
export const sampleTimetable: Timetable = {
  name: "Sample timetable",
  clock: "gtfs",
  illustrative: true,
  services: PATTERNS.flatMap(servicesOf),
};
