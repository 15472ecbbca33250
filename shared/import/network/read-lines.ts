import { nameText } from "#shared/base/limits/text.ts";
import { plainName } from "../../network/names.ts";
import type { Line, Place } from "../../network/network.ts";
import { readWhole } from "../cells/numbers.ts";
import { readAs, readWord, readYes } from "../files/word-cells.ts";
import { BadCell, quoted, someOf } from "../import-log.ts";
import { findNamed, type NetworkReader, readNamed, requireNamed } from "./reader.ts";
import { filledDown, type RowOf } from "./tables.ts";

const KINDS = {
  station: ["station", "halt", "stop"],
  junction: ["junction"],
  siding: ["siding", "yard", "depot"],
  board: ["board"],
};
const BASES = {
  surveyed: ["surveyed"],
  published: ["published"],
  bracketed: ["bracketed"],
  recalled: ["recalled"],
  estimated: ["estimated"],
};
const UP = { rising: ["rising", "rising km", "increasing"], falling: ["falling", "falling km", "decreasing"] };
const TRACKS = { single: ["1", "single"], double: ["2", "double"], triple: ["3", "triple"] };
const MAINS = { single: 1, double: 2, triple: 3 } as const;
const SYSTEMS = {
  automatic: ["automatic", "asr", "signalled", "ctc"],
  "track-warrant": ["track-warrant", "twc", "warrant", "track warrant control"],
  midland: ["midland"],
};
const ASSUMED_KMH = 80;

export const listIn = (cell: string): string[] =>
  cell
    .split(";")
    .map((item) => item.trim())
    .filter(Boolean);

export const readBasis = (cell: string) => readWord(cell, "a basis", BASES);

function readLoop(cell: string): Place["loop"] {
  if (/^\d./.test(cell)) return { metres: readWhole(cell) };
  return readYes(cell) ? {} : undefined;
}

function readPlace(row: RowOf<"places">, reader: NetworkReader): Place | undefined {
  const cell = <T>(read: () => T) => reader.log.attempt(row, read);
  const named = cell(() => readNamed(row.place, row.id, "place"));
  const metres = cell(() => reader.metresIn(row.km));
  const kind = cell(() => readWord(row.kind, "a kind of place", KINDS)) ?? "station";
  const loop = cell(() => readLoop(row.loop));
  const basis = cell(() => readBasis(row.basis));
  const yard = cell(() => readYes(row.yard));
  const switchLock = cell(() => readYes(row.switchLock));
  const aliases = cell(() => listIn(row.aliases).map((alias) => readAs(nameText, alias, "The other name")));
  if (!named || metres === undefined) return undefined;
  return reader.from(row, {
    ...named,
    kind,
    metres,
    ...(loop && { loop }),
    ...(yard && { yard }),
    ...(switchLock && { switchLock }),
    ...(basis && { basis }),
    ...(aliases?.length && { aliases }),
  });
}

function readStretch(row: RowOf<"lines">, line: Line, reader: NetworkReader): void {
  const cell = <T>(read: () => T) => reader.log.attempt(row, read);
  line.up = cell(() => readWord(row.up, "the way an Up train runs", UP)) ?? line.up;
  const stretch = cell(() => reader.stretch(line, row));
  const tracks = cell(() => readWord(row.tracks, "a number of tracks", TRACKS));
  const system = cell(() => readWord(row.system, "a safe-working system", SYSTEMS));
  const [speed, freightSpeed] = [row.speed, row.freightSpeed].map((text) =>
    text ? cell(() => readWhole(text)) : undefined,
  );
  const passengerKmh = speed ?? freightSpeed;
  if (!stretch) return;
  if (tracks) line.tracks.push(reader.from(row, { ...stretch, mains: MAINS[tracks] }));
  if (system) line.systems.push(reader.from(row, { ...stretch, system }));
  if (passengerKmh !== undefined)
    line.speeds.push(reader.from(row, { ...stretch, passengerKmh, freightKmh: freightSpeed ?? passengerKmh }));
}

/** Where the sheets say nothing at all of a line, each assumption is reported. */
function assumeTheRest(lines: Line[], reader: NetworkReader): void {
  const warn = (silent: Line[], what: string, column: string) => {
    const where = silent[0] && reader.rowOf.get(silent[0]);
    const message = `Assumed ${what}: ${someOf(silent.map(({ name }) => name))}.`;
    if (where) reader.log.warn(where, message, `If that is wrong, fill in "${column}" on the lines sheet.`);
  };
  const directed = reader.tables.lines.filter((row) => row.up).map((row) => findNamed(lines, row.line));
  const undirected = lines.filter((line) => !directed.includes(line));
  const lacking = (list: "tracks" | "systems" | "speeds") => lines.filter((line) => line[list].length === 0);
  warn(undirected, "that Up is towards 0 km", "Up");
  warn(lacking("tracks"), "single track", "Tracks");
  warn(lacking("systems"), "Track Warrant Control", "System");
  warn(lacking("speeds"), `${ASSUMED_KMH} km/h`, "Speed");

  const whole = (line: Line) => reader.stretch(line, { from: "", to: "" });
  for (const line of lacking("tracks")) line.tracks.push({ ...whole(line), mains: 1 });
  for (const line of lacking("systems")) line.systems.push({ ...whole(line), system: "track-warrant" });
  for (const line of lacking("speeds"))
    line.speeds.push({ ...whole(line), passengerKmh: ASSUMED_KMH, freightKmh: ASSUMED_KMH });
}

/** A junction is one place on two lines. "Junction with" only has the importer check that it is. */
function checkJunction(row: RowOf<"places">, place: Place, lines: Line[]): void {
  for (const other of listIn(row.joins).map((name) => requireNamed(lines, name, "line")))
    if (!other.places.some(({ id }) => id === place.id))
      throw new BadCell(
        `Unknown junction: the ${other.name} has no place ${quoted(place.name)}.`,
        "List the junction on both lines, under the same name.",
      );
}

/** Two towns may share a name by chance, so a junction that nobody declared is pointed out. */
function noteJunctions(lines: Line[], declared: Place[], { log }: NetworkReader): void {
  const seen = new Set<string>();
  const names = new Set<string>();
  for (const { id, name } of lines.flatMap(({ places }) => places)) {
    if (seen.has(id) && !declared.some((place) => place.id === id)) names.add(name);
    seen.add(id);
  }
  if (names.size > 0) log.note(`Taken as junctions, being on more than one line: ${someOf([...names], 20)}.`);
}

export function readLines(reader: NetworkReader): Line[] {
  const { tables, log } = reader;
  const lineRows = filledDown(tables.lines, "line");
  const byName = new Map<string, Line | undefined>();
  const junctions = new Map<Place, RowOf<"places">>();

  for (const row of filledDown(tables.places, "line", lineRows[0]?.line || "Main Line")) {
    const key = plainName(row.line);
    if (!byName.has(key)) {
      const id = lineRows.find((other) => other.id && plainName(other.line) === key)?.id ?? "";
      const named = log.attempt(row, () => readNamed(row.line, id, "line"));
      byName.set(
        key,
        named && reader.from<Line>(row, { ...named, up: "falling", places: [], tracks: [], speeds: [], systems: [] }),
      );
    }
    const place = readPlace(row, reader);
    if (place) byName.get(key)?.places.push(place);
    if (place && row.joins) junctions.set(place, row);
  }

  const lines = [...byName.values()].filter((line) => line !== undefined);
  for (const { places } of lines) {
    const falls = places.filter((place, index) => place.metres < (places[index - 1]?.metres ?? 0)).length;
    if (falls > (places.length - 1) / 2) places.reverse();
  }
  for (const [place, row] of junctions) log.attempt(row, () => checkJunction(row, place, lines));
  noteJunctions(lines, [...junctions.keys()], reader);
  for (const row of lineRows) {
    const line = log.attempt(row, () => requireNamed(lines, row.line, "line", " on the places sheet"));
    if (line) readStretch(row, line, reader);
  }
  for (const line of lines)
    for (const list of [line.tracks, line.speeds, line.systems]) list.sort((a, b) => a.from - b.from);
  assumeTheRest(lines, reader);
  return lines;
}
