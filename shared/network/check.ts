import { type Fault, stationFaults } from "./check-stations.ts";
import { kmText } from "./location.ts";
import { didYouMean, plainName } from "./names.ts";
import type { Line, Network, Span } from "./network.ts";

type Stretch = Omit<Span, "line">;

const between = (from: number, to: number) => `${kmText(from)} to ${kmText(to)}`;

function* repeatedIds(kind: string, things: readonly { id: string; name: string }[], where = ""): Generator<Fault> {
  const seen = new Set<string>();
  for (const thing of things) {
    if (seen.has(thing.id))
      yield {
        about: thing,
        problem: `The ${kind} ${thing.name} is given twice${where}.`,
        remedy: "Rename one, or remove it.",
      };
    seen.add(thing.id);
  }
}

function* unknown(about: object, kind: string, id: string, things: readonly { id: string }[]): Generator<Fault> {
  const ids = things.map((thing) => thing.id);
  if (!ids.includes(id))
    yield {
      about,
      problem: `There is no ${kind} "${id}".`,
      remedy: `Add it, or correct the name.${didYouMean(id, ids)}`,
    };
}

/** The gaps and overlaps in stretches that should cover a line once. For an overlap, `twice` is the other stretch. */
function* misfits<T extends Stretch>(line: Line, stretches: readonly T[]) {
  const start = line.places[0]?.metres ?? 0;
  const end = line.places.at(-1)?.metres ?? 0;
  let reached = start;
  let last: T | undefined;
  for (const stretch of stretches.toSorted((a, b) => a.from - b.from)) {
    const from = Math.min(Math.max(stretch.from, start), end);
    if (from > reached) yield { from: reached, to: from, beside: stretch };
    if (last && from < reached) yield { from, to: Math.min(reached, stretch.to), beside: stretch, twice: last };
    if (stretch.to > reached) {
      reached = stretch.to;
      last = stretch;
    }
  }
  if (reached < end) yield { from: reached, to: end, beside: last };
}

function* placesOutOfOrder(line: Line): Generator<Fault> {
  for (const [index, place] of line.places.entries()) {
    const before = line.places[index - 1];
    if (before && place.metres <= before.metres)
      yield {
        about: place,
        problem: `Kilometres are out of order on the ${line.name}: ${place.name} at ${kmText(place.metres)} follows ${before.name} at ${kmText(before.metres)}.`,
        remedy: "List a line's places from one end to the other, each at its own kilometre.",
      };
  }
}

function* lineFaults(network: Network, line: Line): Generator<Fault> {
  yield* repeatedIds("place", line.places, ` on the ${line.name}`);
  const disorder = [...placesOutOfOrder(line)];
  yield* disorder;
  // Until its ends are known, anything said of a line's stretches would be noise.
  if (disorder.length > 0 || line.places.length < 2) return;
  yield* stationFaults(line);

  const covers: [string, Stretch[]][] = [
    ["number of tracks", line.tracks],
    ["speed", line.speeds],
    ["safe-working system", line.systems],
  ];
  for (const [what, stretches] of covers)
    for (const { from, to, beside, twice } of misfits(line, stretches))
      yield {
        about: beside ?? line,
        problem: `The ${line.name} has ${twice ? "more than one" : "no"} ${what} from ${between(from, to)}.`,
        remedy: "Give each stretch of the line exactly one.",
      };

  const areaOf = new Map(network.areas.flatMap((area) => area.spans.map((span) => [span, area.name])));
  const spans = [...areaOf.keys()].filter((span) => span.line === line.id);
  const start = line.places[0]?.metres ?? 0;
  const end = line.places.at(-1)?.metres ?? 0;
  for (const stretch of [...line.tracks, ...line.speeds, ...line.systems, ...spans])
    if (stretch.from >= stretch.to || stretch.from < start || stretch.to > end)
      yield {
        about: stretch,
        problem: `${between(stretch.from, stretch.to)} is not a length of the ${line.name}, which runs from ${between(start, end)}.`,
        remedy: "Give two different limits between the line's ends.",
      };
  for (const { from, to, beside, twice } of misfits(line, spans)) {
    const held = twice && beside ? `two areas, ${areaOf.get(twice)} and ${areaOf.get(beside)}` : "no area";
    yield {
      about: beside ?? line,
      problem: `The ${line.name} from ${between(from, to)} is in ${held}.`,
      remedy: "Make each area end where the next begins, from one end of the line to the other.",
    };
  }
}

/** Two places with one id are a junction, so they must be meant as the same place. */
function* junctionFaults(network: Network): Generator<Fault> {
  const names = new Map<string, string>();
  for (const place of network.lines.flatMap((line) => line.places)) {
    const name = names.get(place.id) ?? place.name;
    names.set(place.id, name);
    if (plainName(name) !== plainName(place.name))
      yield {
        about: place,
        problem: `${place.name} and ${name} have the same id, which makes them one junction.`,
        remedy: "Give them the same name, or different ids.",
      };
  }
}

/** Abbreviations and bare offsets do not count: they know nothing of daylight saving. */
export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return /^UTC$|\//.test(name);
  } catch {
    return false;
  }
}

function* zoneFaults(network: Network): Generator<Fault> {
  if (!isTimeZone(network.timeZone))
    yield {
      about: network,
      problem: `"${network.timeZone}" is not a time zone.`,
      remedy: "Use a name from the tz database, such as Europe/London or America/Denver.",
    };
}

/** An instruction names places by id, on its own line. */
function* instructionFaults({ instructions = [], lines }: Network): Generator<Fault> {
  const seen = new Set<string>();
  for (const instruction of instructions) {
    if (seen.has(instruction.id))
      yield {
        about: instruction,
        problem: `Two instructions have the id ${instruction.id}.`,
        remedy: "Give each its own.",
      };
    seen.add(instruction.id);
    yield* unknown(instruction, "line", instruction.line, lines);
    const places = lines.find((line) => line.id === instruction.line)?.places;
    for (const place of [instruction.place, "to" in instruction && instruction.to])
      if (places && place) yield* unknown(instruction, "place", place, places);
  }
}

/** Every fault that the schema cannot see. A network with no fault can be worked. */
export function faultsOf(network: Network): Fault[] {
  const { centres, desks, lines, diagrams, areas } = network;
  return [
    ...zoneFaults(network),
    ...Object.entries({ centre: centres, desk: desks, line: lines, diagram: diagrams, area: areas }).flatMap(
      ([kind, things]) => [...repeatedIds(kind, things)],
    ),
    ...lines.flatMap((line) => [...lineFaults(network, line)]),
    ...junctionFaults(network),
    ...instructionFaults(network),
    ...areas.flatMap((area) => [
      ...unknown(area, "diagram", area.diagram, diagrams),
      ...area.spans.flatMap((span) => [...unknown(span, "line", span.line, lines)]),
    ]),
    ...desks.flatMap((desk) => [
      ...unknown(desk, "centre", desk.centre, centres),
      ...desk.areas.flatMap((area) => [...unknown(desk, "area", area, areas)]),
    ]),
  ];
}
