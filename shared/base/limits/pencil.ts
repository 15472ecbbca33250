import { DAY_MS } from "../units.ts";

/** For one diagram on one day. Anything past a limit is skipped when the pencil is read. */
export const PENCIL_LIMITS = {
  holds: 5000,
  notes: 500,
  lines: 500,
  noteCharacters: 200,
  pointsInLine: 50,
  /** How far from its booked time a train may be pencilled. */
  holdMs: DAY_MS,
} as const;
