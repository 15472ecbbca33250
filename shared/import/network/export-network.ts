import { nameIn } from "#shared/network/lookup.ts";
import { lineOf } from "../../network/lookup.ts";
import type { Line, Network, Span } from "../../network/network.ts";
import type { NamedRows } from "../files/write.ts";
import { sheetsOfRows } from "./columns.ts";
import { findNamed, idFrom, type Named } from "./reader.ts";

/** Never three decimals, which a spreadsheet in another country could take for thousands. */
const km = (metres: number) => (metres / 1000).toFixed(metres % 10 === 0 ? 2 : 4);

/** An id is written only where the name would not give it. */
const ownId = (thing?: Named) => (!thing || thing.id === idFrom(thing.name) ? "" : thing.id);

/** A thing's name, if that finds it again, or else its id. */
function nameOrId(things: readonly Named[], id: string): string {
  const name = nameIn(things, id);
  return findNamed(things, name)?.id === id ? name : id;
}

/** A stretch's limits, by place where there is one, so that they follow when its kilometre is corrected. */
function limitsOf(line: Line, stretch: Omit<Span, "line">) {
  const limit = (metres: number, end: number) => {
    const place = line.places.find((each) => each.metres === metres);
    if (place && place === line.places.at(end)) return "";
    return place && /^\p{L}/u.test(place.name) ? nameOrId(line.places, place.id) : km(metres);
  };
  return { from: limit(stretch.from, 0), to: limit(stretch.to, -1) };
}

/** A line's rows. Tracks, speeds and systems that cover the same stretch share a row. */
function lineRows(line: Line) {
  const rows = new Map<string, object>();
  const say = (stretch: Omit<Span, "line">, cells: object) => {
    const key = `${stretch.from} ${stretch.to}`;
    rows.set(key, { line: line.name, ...limitsOf(line, stretch), ...rows.get(key), ...cells });
  };
  for (const track of line.tracks) say(track, { tracks: track.mains });
  for (const system of line.systems) say(system, { system: system.system });
  for (const speed of line.speeds) say(speed, { speed: speed.passengerKmh, freightSpeed: speed.freightKmh });
  return [...rows.values()].map((row, index) => (index === 0 ? { ...row, up: line.up, id: ownId(line) } : row));
}

const platformRows = (line: Line) =>
  line.places.flatMap(({ id, platforms = [] }) =>
    platforms.map(({ name, track }) => ({
      line: line.name,
      place: nameOrId(line.places, id),
      platform: name,
      road: track,
    })),
  );

const markerRows = (line: Line) =>
  (line.markers ?? []).map((marker) => ({
    line: line.name,
    kind: marker.kind,
    number: marker.number,
    place: marker.place && nameOrId(line.places, marker.place),
    km: km(marker.metres),
    road: marker.track,
    home: marker.home && "yes",
    basis: marker.basis,
  }));

/** The sheets that `importNetwork` reads back as the same network. */
export function networkSheets(network: Network): NamedRows[] {
  const { lines, areas, diagrams, desks, centres, instructions = [], signalBoxes = [] } = network;
  const placeRows = lines.flatMap((line) =>
    line.places.map((place) => ({
      line: line.name,
      place: place.name,
      km: km(place.metres),
      kind: place.kind,
      loop: place.loop && (place.loop.metres === undefined ? "yes" : `${place.loop.metres} m`),
      joins: lines
        .filter((other) => other !== line && other.places.some(({ id }) => id === place.id))
        .map(({ name }) => name)
        .join("; "),
      aliases: place.aliases?.join("; "),
      basis: place.basis,
      id: ownId(place),
      yard: place.yard && "yes",
      switchLock: place.switchLock && "yes",
    })),
  );
  const areaRows = areas.flatMap((area) => {
    const diagram = diagrams.find(({ id }) => id === area.diagram);
    const about = {
      area: area.name,
      id: ownId(area),
      diagram: diagram?.name,
      diagramId: ownId(diagram),
      metro: diagram?.metro ? "yes" : "",
    };
    return area.spans.map((span) => ({
      ...about,
      line: nameOrId(lines, span.line),
      ...limitsOf(lineOf(network, span.line), span),
    }));
  });
  const deskRows = desks.map((desk) => {
    const centre = centres.find(({ id }) => id === desk.centre);
    const names = desk.areas.map((id) => nameOrId(areas, id));
    return { desk: desk.name, id: ownId(desk), centre: centre?.name, centreId: ownId(centre), areas: names.join("; ") };
  });
  const instructionRows = instructions.map((instruction) => {
    const { places } = lineOf(network, instruction.line);
    const to = "to" in instruction && instruction.to ? nameOrId(places, instruction.to) : "";
    return { ...instruction, line: nameOrId(lines, instruction.line), place: nameOrId(places, instruction.place), to };
  });
  const boxRows = signalBoxes.flatMap((box) =>
    Array.from({ length: Math.max(1, box.switchIn.length, box.switchOut.length) }, (_, step) => ({
      box: box.name,
      ...(step === 0 && {
        id: ownId(box),
        line: nameOrId(lines, box.line),
        place: nameOrId(lineOf(network, box.line).places, box.place),
      }),
      switchIn: box.switchIn[step],
      switchOut: box.switchOut[step],
    })),
  );
  return sheetsOfRows({
    network: [network],
    places: placeRows,
    lines: lines.flatMap(lineRows),
    areas: areaRows,
    desks: deskRows,
    instructions: instructionRows,
    signalBoxes: boxRows,
    platforms: lines.flatMap(platformRows),
    signalsAndPoints: lines.flatMap(markerRows),
  });
}
