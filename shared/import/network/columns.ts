import { withHeader } from "../files/table.ts";
import type { NamedRows } from "../files/write.ts";

const KM = ["Km", "kms", "kilometres", "kilometre", "kilometers", "distance km", "meterage"];

/** The sheets of a network, and the columns of each. */
export const NETWORK_COLUMNS = {
  network: {
    name: ["Network", "name", "railway"],
    timeZone: ["Time zone", "zone", "tz"],
    notice: ["Notice"],
  },
  places: {
    line: ["Line", "line name", "route"],
    place: ["Place", "station", "name", "location", "station name"],
    km: KM,
    kind: ["Kind", "type"],
    loop: ["Loop", "loop m", "loop metres", "loop length", "crossing loop", "passing loop"],
    joins: ["Junction with", "junction", "joins"],
    aliases: ["Other names", "aliases", "alias"],
    basis: ["Basis"],
    id: ["Id", "place id"],
    yard: ["Yard"],
    switchLock: ["Switch lock", "switch locked"],
  },
  platforms: {
    line: ["Line", "line name"],
    place: ["Place", "station"],
    platform: ["Platform", "platform name", "platform number"],
    road: ["Road", "track"],
  },
  signalsAndPoints: {
    line: ["Line", "line name"],
    // Not "Kind": a sheet of places may have that, and a number, a place and a kilometre too.
    kind: ["Signal or points", "signal/points"],
    number: ["Number", "no"],
    place: ["Place", "station"],
    km: KM,
    road: ["Road", "track"],
    home: ["Home", "home signal"],
    basis: ["Basis"],
  },
  lines: {
    line: ["Line", "line name", "name"],
    up: ["Up", "up direction"],
    from: ["From", "from km"],
    to: ["To", "to km"],
    tracks: ["Tracks", "track", "mains"],
    speed: ["Speed", "speed km/h", "km/h", "passenger speed", "passenger km/h", "line speed"],
    freightSpeed: ["Freight speed", "freight km/h"],
    system: ["System", "safe working", "safe-working system"],
    id: ["Id", "line id"],
  },
  areas: {
    area: ["Area", "area name"],
    line: ["Line"],
    from: ["From", "from km"],
    to: ["To", "to km"],
    diagram: ["Diagram"],
    metro: ["Metro"],
    id: ["Id", "area id"],
    diagramId: ["Diagram id"],
  },
  desks: {
    desk: ["Desk", "desk name"],
    centre: ["Centre", "center"],
    areas: ["Areas", "area"],
    id: ["Id", "desk id"],
    centreId: ["Centre id"],
  },
  instructions: {
    kind: ["Kind", "type"],
    source: ["Source", "clause"],
    line: ["Line"],
    place: ["Place", "from"],
    to: ["To"],
    text: ["Text", "instruction"],
    trains: ["Trains"],
    direction: ["Direction"],
    days: ["Days"],
    everyHours: ["Every hours"],
    doneBy: ["Done by"],
    minutes: ["Minutes"],
    answerMinutes: ["Answer minutes"],
    loop: ["Loop"],
    id: ["Id"],
  },
  signalBoxes: {
    box: ["Signal box", "box"],
    line: ["Line"],
    place: ["Place", "station"],
    switchIn: ["Switch in", "switching in"],
    switchOut: ["Switch out", "switching out"],
    id: ["Id", "box id"],
  },
};

export type SheetName = keyof typeof NETWORK_COLUMNS;
export type ColumnOf<Name extends SheetName> = keyof (typeof NETWORK_COLUMNS)[Name] & string;

type SheetRows = { [Name in SheetName]?: Partial<Record<ColumnOf<Name>, string | number>>[] };

/** The sheets to write, each under its header. The sheet `signalBoxes` is named "signal-boxes". */
export const sheetsOfRows = (sheets: SheetRows): NamedRows[] =>
  Object.entries(sheets).map(([name, rows]) => [
    name.replace(/[A-Z]/g, "-$&").toLowerCase(),
    withHeader<string>(NETWORK_COLUMNS[name as SheetName], rows),
  ]);
