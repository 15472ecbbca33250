import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { nameText, noteText, TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { faultsOf } from "../../network/check.ts";
import { nearestName } from "../../network/names.ts";
import { type Network, networkSchema } from "../../network/network.ts";
import { readSheets } from "../files/sheets.ts";
import { type ChosenFile, defaultName, openSources, whereOfAll } from "../files/source.ts";
import { readAs } from "../files/word-cells.ts";
import { Feed } from "../gtfs/feed.ts";
import { readGtfs } from "../gtfs/read-gtfs.ts";
import {
  ImportLog,
  type ImportObserver,
  type ImportOutcome,
  pastImportLimit,
  Unreadable,
  type Where,
  withTemplate,
} from "../import-log.ts";
import { sheetsFromFeed } from "./from-feed.ts";
import { readAreas, readDesks } from "./read-control.ts";
import { readInstructions } from "./read-instructions.ts";
import { readLines } from "./read-lines.ts";
import { readSignalBoxes } from "./read-signal-boxes.ts";
import { readMarkers, readPlatforms } from "./read-stations.ts";
import { NetworkReader } from "./reader.ts";
import { tablesIn } from "./tables.ts";

export interface NetworkOptions extends ImportObserver {
  /** These two take the place of what the files say. */
  name?: string;
  timeZone?: string;
  /** Only these routes of a GTFS feed. */
  routes?: string[];
}

/** Reports what `networkSchema` refuses, against the row of the nearest thing that has one. */
function checkLimits(network: Network, reader: NetworkReader, elsewhere: Where): void {
  for (const { path, message } of networkSchema.safeParse(network).error?.issues ?? []) {
    let where = elsewhere;
    let thing: object = network;
    for (const key of path) {
      thing = Object(Reflect.get(thing, key));
      where = reader.rowOf.get(thing) ?? where;
    }
    const field = String(path.findLast((key) => typeof key === "string"))
      .replace(/[A-Z]/g, " $&")
      .toLowerCase();
    reader.log.error(where, `Out of range for ${field}. ${message}.`, "Correct it.");
  }
}

/** A branch that joins nothing has most often had its junction spelt another way. */
function warnOfLooseLines({ lines }: Network, reader: NetworkReader): void {
  for (const line of lines.slice(1)) {
    const elsewhere = lines.filter((other) => other !== line).flatMap(({ places }) => places);
    const ids = new Set(elsewhere.map(({ id }) => id));
    const [first] = line.places;
    const where = first && reader.rowOf.get(first);
    if (!where || line.places.some(({ id }) => ids.has(id))) continue;
    const nearest = nearestName(
      first.name.replace(/ (junction|jn|jct)$/i, ""),
      elsewhere.map(({ name }) => name),
    );
    if (nearest)
      reader.log.warn(
        where,
        `The ${line.name} joins no other line. Is ${first.name} meant to be ${nearest}?`,
        "A junction is listed on both lines, under the same name.",
      );
  }
}

function assemble(reader: NetworkReader, options: NetworkOptions, fileName: string, where: Where): Network {
  const { tables, log } = reader;
  const [about, second] = tables.network;
  if (second) log.error(second, "This is a second network.", "Keep one row under the header.");
  const cell = <T>(read: () => T) => log.attempt(about ?? where, read);
  const name = cell(() => readAs(nameText, options.name || about?.name || fileName, "The network's name")) ?? "Network";
  const notice = about?.notice && cell(() => readAs(noteText, about.notice, "The notice"));
  const timeZone = options.timeZone || about?.timeZone;
  if (!timeZone)
    log.error(about ?? where, "The network has no time zone.", {
      page: 'Choose one under "Time zone", or add a sheet with a "Time zone" column.',
      commandLine: 'Add --time-zone, as in --time-zone Europe/London, or a sheet with a "Time zone" column.',
    });

  const lines = readLines(reader);
  for (const line of lines)
    if (line.places.length < 2)
      log.error(
        reader.rowOf.get(line) ?? where,
        `The ${line.name} has fewer than two places.`,
        "List both its ends, or correct the line's name.",
      );
  readPlatforms(lines, reader);
  readMarkers(lines, reader);
  const control = readAreas(lines, name, reader);
  const instructions = readInstructions(lines, reader);
  const signalBoxes = readSignalBoxes(lines, reader);
  return reader.from(about ?? where, {
    name,
    ...(notice && { notice }),
    timeZone: timeZone || "UTC",
    lines,
    ...control,
    ...readDesks(control, reader),
    ...(instructions.length > 0 && { instructions }),
    ...(signalBoxes.length > 0 && { signalBoxes }),
  });
}

/** Reads a network from spreadsheets, or starts one from a GTFS feed's rail routes. It stores nothing. */
export function importNetwork(
  files: readonly ChosenFile[],
  options: NetworkOptions = {},
): Promise<ImportOutcome<Network>> {
  const log = new ImportLog(options.onPage);
  const where = whereOfAll(files);
  return log.outcome(async () => {
    const sources = await openSources(files, options.onRead);
    const feed = Feed.among(sources, log);
    options.onStep?.(feed ? "Reading the GTFS feed" : "Reading the sheets");
    const sheets = feed
      ? sheetsFromFeed(await readGtfs(feed, options.routes, log), where, log)
      : await readSheets(sources, log);
    if (sheets.reduce((sum, { rows }) => sum + rows.length, 0) > IMPORT_LIMITS.networkRows)
      throw pastImportLimit(where, "The network", IMPORT_LIMITS.networkRows, "row");
    const reader = new NetworkReader(tablesIn(sheets, log), log);
    if (reader.tables.places.length === 0)
      throw new Unreadable(
        where,
        "There is no sheet of places.",
        withTemplate("network", "Give one headed Line, Place and Km."),
      );

    const fileName = defaultName(files).slice(0, TEXT_LIMITS.name) || "Network";
    const network = assemble(reader, options, fileName, where);
    for (const { about, problem, remedy } of faultsOf(network))
      log.error(reader.rowOf.get(about) ?? where, problem, remedy);
    if (log.errors === 0) checkLimits(network, reader, where);
    if (log.errors === 0) warnOfLooseLines(network, reader);
    return network;
  });
}
