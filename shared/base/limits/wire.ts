import { MINUTE_MS, SECOND_MS } from "../units.ts";

export const WIRE_LIMITS = {
  /** API Gateway closes a socket on a frame past 32 KB. This many bytes stay under that as base64. */
  bytesInFrame: 23_000,
  framesInUpload: 100,
  /** Frames of one connection's unfinished uploads. Past this they are dropped, and the screen sends again. */
  framesWaiting: 400,
  pencilUpdateBytes: 2_000_000,
  pencilSheetBytes: 8_000_000,
  pencilUpdatesBetweenSnapshots: 200,
  /** A screen processes an answer without yielding. This many take about a twentieth of a second. */
  entriesInAnswer: 1000,
  entriesWorthASnapshot: 500,
  roomsOnConnection: 300,
  presenceCharacters: 2000,
  ticketLastsMs: 30 * SECOND_MS,
  /** A connection is sent changes for this long after it last asked. A tab in the background asks once a minute. */
  listeningLastsMs: 3 * MINUTE_MS,
  /** How old the positions in a heartbeat's answer may be. Screens share one reading for this long. */
  positionAgeMs: SECOND_MS,
} as const;
