import type { Worksheet } from "../files/sheets.ts";
import { type Columns, findHeader, rowsBelow, type TableRow } from "../files/table.ts";
import { type ImportLog, withTemplate } from "../import-log.ts";
import { type ColumnOf, NETWORK_COLUMNS, type SheetName } from "./columns.ts";

export type RowOf<Name extends SheetName> = TableRow<ColumnOf<Name>>;
export type Tables = { [Name in SheetName]: RowOf<Name>[] };

/** Sorts sheets by their headers, whatever the files are called. */
export function tablesIn(sheets: readonly Worksheet[], log: ImportLog): Tables {
  const unread = new Set(sheets);
  const take = <Key extends string>(columns: Columns<Key>, all: NoInfer<Key>[], any: NoInfer<Key>[] = all) =>
    [...unread].flatMap((sheet) => {
      const header = findHeader(sheet, columns, (has) => all.every(has) && any.some(has));
      if (!header) return [];
      unread.delete(sheet);
      return rowsBelow(header, sheet, columns, log);
    });

  const tables: Tables = {
    signalsAndPoints: take(NETWORK_COLUMNS.signalsAndPoints, ["kind", "number", "km"]),
    places: take(NETWORK_COLUMNS.places, ["place", "km"]),
    platforms: take(NETWORK_COLUMNS.platforms, ["place", "platform", "road"]),
    instructions: take(NETWORK_COLUMNS.instructions, ["place", "text"]),
    signalBoxes: take(NETWORK_COLUMNS.signalBoxes, ["box", "place"]),
    areas: take(NETWORK_COLUMNS.areas, ["area", "line"]),
    desks: take(NETWORK_COLUMNS.desks, ["desk"], ["centre", "areas"]),
    lines: take(NETWORK_COLUMNS.lines, ["line"], ["up", "tracks", "speed", "system"]),
    network: take(NETWORK_COLUMNS.network, ["timeZone"]),
  };
  for (const { file, rows } of unread)
    log.warn(
      { file, row: rows[0]?.row },
      "It was not read: its header is not that of a network's sheet.",
      withTemplate("network", "If it matters, correct its header."),
    );
  return tables;
}

/** An empty cell under a name means the same again, as merged cells do. */
export function filledDown<Key extends string, Row extends TableRow<Key>>(rows: Row[], key: Key, first = ""): Row[] {
  let above: string = first;
  return rows.map((row) => {
    above = row[key] || above;
    return { ...row, [key]: above };
  });
}
