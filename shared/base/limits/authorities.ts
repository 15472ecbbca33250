import { DAY_MS, MINUTE_MS } from "../units.ts";

export const AUTHORITY_LIMITS = {
  /** Open authorities on one diagram. The day's opening entry carries them all. */
  open: 100,
  inDay: 2000,
  lastsMs: 60 * DAY_MS,
  /** Groups, calls, crossings, vehicles or trains that one authority lists, and substitutions of its blocking. */
  listed: 20,
  /** Calls recorded against one authority, extensions of it, and people told of it. */
  calls: 100,
  /** From the time that a read-out gives to its issue. */
  readOutMs: 10 * MINUTE_MS,
  /** One clause, as a request says that it was read. */
  clauseCharacters: 4000,
  alarmIdCharacters: 300,
  /** Authorities that have ended and are carried over midnight, since they still say where a train is. */
  endedKept: 200,
  /** Past clearances carried over midnight, to fill in "last reported clear". */
  clearancesKept: 200,
} as const;
