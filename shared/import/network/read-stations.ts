import { nameText } from "#shared/base/limits/text.ts";
import { type Line, type Marker, markerNumberText } from "../../network/network.ts";
import type { Track } from "../../network/roads.ts";
import { readAs, readWord, readYes } from "../files/word-cells.ts";
import { BadCell } from "../import-log.ts";
import { readBasis } from "./read-lines.ts";
import { type NetworkReader, requireLine, requirePlace } from "./reader.ts";
import { filledDown, type RowOf } from "./tables.ts";

const KINDS = { signal: ["signal", "sig"], points: ["points", "pts", "turnout"] };
const ROADS: Record<Track, string[]> = {
  main: ["main", "m", "main line"],
  loop: ["loop", "l"],
  siding: ["siding", "s"],
  "up-main": ["up-main", "um", "up"],
  "down-main": ["down-main", "dm", "down"],
  "centre-main": ["centre-main", "cm", "center main"],
};

/** A spreadsheet may save the number 7 as 7.0. */
const withoutDecimals = (cell: string) => cell.replace(/^(\d+)[.,]0+$/, "$1");

function readMarker(row: RowOf<"signalsAndPoints">, line: Line, reader: NetworkReader): Marker {
  const kind = readWord(row.kind, "a signal or points", KINDS);
  if (!kind) throw new BadCell('"Signal or points" is empty.', "Write signal, or points.");
  const track = readWord(row.road, "a road", ROADS);
  const basis = readBasis(row.basis);
  return {
    kind,
    number: readAs(markerNumberText, withoutDecimals(row.number.replace(/^no\. ?/i, "")), "The number"),
    metres: reader.metresIn(row.km),
    ...(row.place && { place: requirePlace(line, row.place).id }),
    ...(track && { track }),
    ...(readYes(row.home) && { home: true }),
    ...(basis && { basis }),
  };
}

/** Adds each signal and set of points to its line. An empty Place is never the one above: it means between stations. */
export function readMarkers(lines: Line[], reader: NetworkReader): void {
  for (const row of filledDown(reader.tables.signalsAndPoints, "line"))
    reader.log.attempt(row, () => {
      const line = requireLine(lines, row.line);
      const marker = reader.from(row, readMarker(row, line, reader));
      line.markers ??= [];
      line.markers.push(marker);
    });
}

/** Adds each platform to its place. */
export function readPlatforms(lines: Line[], reader: NetworkReader): void {
  for (const row of filledDown(filledDown(reader.tables.platforms, "line"), "place"))
    reader.log.attempt(row, () => {
      const place = requirePlace(requireLine(lines, row.line), row.place);
      const name = readAs(nameText, withoutDecimals(row.platform), "The platform");
      const track = readWord(row.road, "a road", ROADS);
      if (!track) throw new BadCell(`Platform ${name} has no road.`, "Write the road that it serves, such as main.");
      place.platforms ??= [];
      place.platforms.push(reader.from(row, { name, track }));
    });
}
