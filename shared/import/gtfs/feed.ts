import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { csvRows } from "../files/csv.ts";
import { baseName, type Source } from "../files/source.ts";
import { headingKey } from "../files/table.ts";
import { type ImportLog, pastImportLimit, someOf, tooManyCells, Unreadable } from "../import-log.ts";

const { feedFileRows, stopsInFeed, tripsInFeed, calendarDates } = IMPORT_LIMITS;

export const WEEKDAY_COLUMNS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/** The tables that are read, each with the columns that it must have. */
const TABLES = {
  agency: { needs: ["agency_name", "agency_timezone"], mostRows: stopsInFeed },
  routes: { needs: ["route_id", "route_type"], mostRows: stopsInFeed },
  stops: { needs: ["stop_id", "stop_name"], mostRows: stopsInFeed },
  trips: { needs: ["route_id", "service_id", "trip_id"], mostRows: tripsInFeed },
  stop_times: { needs: ["trip_id", "stop_id", "stop_sequence", "departure_time"], mostRows: feedFileRows },
  frequencies: { needs: ["trip_id", "start_time", "end_time", "headway_secs"], mostRows: feedFileRows },
  calendar: { needs: ["service_id", ...WEEKDAY_COLUMNS, "start_date", "end_date"], mostRows: feedFileRows },
  calendar_dates: { needs: ["service_id", "date", "exception_type"], mostRows: calendarDates },
};

const tableOf = (source: Source) =>
  baseName(source.name)
    .toLowerCase()
    .replace(/\.(txt|csv)$/, "");
const folderOf = (source: Source) => source.name.slice(0, -baseName(source.name).length);

/** A row's cell under a column's name, trimmed. It is empty if the file has no such column. */
type Cells = (column: string) => string;

/** The files of a GTFS feed, wherever in a zip or folder they are. */
export class Feed {
  private constructor(
    private readonly sources: Source[],
    private readonly log: ImportLog,
  ) {}

  /** The feed among some files, if they hold one. */
  static among(sources: readonly Source[], log: ImportLog): Feed | undefined {
    const telling = sources.filter((source) =>
      /^(stop_times\.(txt|csv)|(trips|agency)\.txt)$/i.test(baseName(source.name)),
    );
    const [folder, ...others] = new Set(telling.map(folderOf));
    if (folder === undefined) return undefined;
    if (others.length > 0)
      throw new Unreadable(
        { file: folder || "." },
        `There is more than one feed, in ${someOf([folder || ".", ...others])}.`,
        "Import them one at a time.",
      );
    const inFolder = sources.filter((source) => folderOf(source) === folder);
    const feed = new Feed(inFolder, log);
    const missing = ["routes", "trips", "stops", "stop_times"]
      .filter((table) => !feed.source(table))
      .map((table) => `${table}.txt`);
    if (!feed.source("calendar") && !feed.source("calendar_dates")) missing.push("calendar.txt or calendar_dates.txt");
    if (missing.length > 0)
      throw new Unreadable(
        { file: telling[0]?.name ?? "" },
        `The GTFS feed has no ${missing.join(", and no ")}.`,
        "Give the whole feed, as its zip or its folder.",
      );
    const huge = inFolder.find((source) => source.size > IMPORT_LIMITS.feedFileBytes && tableOf(source) !== "shapes");
    if (huge) throw pastImportLimit({ file: huge.name }, "Unpacked, the file", IMPORT_LIMITS.feedFileBytes, "byte");
    return feed;
  }

  fileOf(table: string): string {
    return this.source(table)?.name ?? `${table}.txt`;
  }

  /** Visits each row of a table, if the feed has it. A `BadCell` becomes an error against the row. */
  async each(table: keyof typeof TABLES, visit: (cell: Cells, row: number) => void): Promise<void> {
    const { needs, mostRows } = TABLES[table];
    const source = this.source(table);
    if (!source) return;
    const file = source.name;
    let header: string[] | undefined;
    let cells: string[] = [];
    const positions = new Map<string, number>();
    const cell: Cells = (column) => {
      const position = positions.get(column) ?? header?.indexOf(headingKey(column)) ?? -1;
      if (!positions.has(column)) positions.set(column, position);
      return cells[position]?.trim() ?? "";
    };
    let lacking: string[] | undefined;

    for await (const batch of csvRows(source, this.log, mostRows)) {
      for (const row of batch) {
        cells = row.cells;
        if (header) {
          const width = header.length;
          this.log.attempt({ file, row: row.row }, () => {
            if (cells.length > width && cells.slice(width).some((extra) => extra.trim())) throw tooManyCells();
            visit(cell, row.row);
          });
        } else {
          const headings = cells.map(headingKey);
          const absent = needs.filter((column) => !headings.includes(headingKey(column)));
          if (absent.length === 0) header = headings;
          else if (!lacking || absent.length < lacking.length) lacking = absent;
        }
      }
      if (!header && lacking && (batch.at(-1)?.row ?? 0) > IMPORT_LIMITS.rowsAboveHeader) break;
    }
    if (!header && lacking)
      throw new Unreadable(
        { file, row: 1 },
        `There is no column ${lacking.join(" or ")}.`,
        "GTFS requires it. Add it to the header.",
      );
  }

  private source(table: string): Source | undefined {
    return this.sources.find((source) => tableOf(source) === table);
  }
}
