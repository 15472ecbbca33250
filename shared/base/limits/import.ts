const MB = 1_000_000;

export const IMPORT_LIMITS = {
  /** A GTFS feed is read as a stream, and only its trains are kept, so it may be far larger than memory. */
  zipBytes: 2000 * MB,
  filesInImport: 1000,
  feedFileBytes: 8000 * MB,
  feedFileRows: 100_000_000,
  stopsInFeed: 1_000_000,
  tripsInFeed: 5_000_000,
  /** Rail trips or spreadsheet trains, on all days together. */
  trains: 300_000,
  calls: 5_000_000,
  calendarDates: 10_000_000,
  callsOfTrain: 500,
  /** Calls that are stored, once the trains have been fitted to the network. */
  callsKept: 1_000_000,
  /** A sheet draws the trains of its own service day and the one before. */
  serviceDayHours: 48,
  /** Spreadsheets are read whole. For a workbook this is its unpacked size. */
  spreadsheetBytes: 100 * MB,
  spreadsheetRows: 1_100_000,
  spreadsheetCells: 15_000_000,
  rowCharacters: 100_000,
  rowsAboveHeader: 30,
  networkRows: 20_000,
  /** Stations in a network that is started from a GTFS feed. */
  stationsFromFeed: 5000,
  problemsListed: 200,
  /** What the page sends once it has read the files, as gzip and unpacked. Lambda carries 4.5 MB of binary. */
  sentBytes: 4.4 * MB,
  sentUnpackedBytes: 30 * MB,
  /** Stations matched by hand in one import. */
  choices: 5000,
} as const;
