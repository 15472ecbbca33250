import { MINUTE_MS, SECOND_MS } from "#shared/base/units.ts";

export const TIMING = {
  /** One timer checks all the times below. */
  tickMs: 250,
  heartbeatMs: 4 * SECOND_MS,
  /** With one tick, and the second for which the server shares a reading, this is under ten seconds. */
  outOfDateMs: 8.5 * SECOND_MS,
  /** How long a socket may take to open, or stay silent after a heartbeat, before it is given up. */
  silenceMs: 12 * SECOND_MS,
  /** The longest wait between tries at connecting. */
  reconnectMs: 4 * SECOND_MS,
  /** The first wait for an answer before asking again. */
  resendMs: 3 * SECOND_MS,
  /** How long a day's entries are put off, for a snapshot of it to come and be drawn. */
  snapshotMs: 2 * SECOND_MS,
  /** How often a screen repeats that it is listening, and its presence. */
  renewMs: MINUTE_MS,
  presenceLastsMs: 2.5 * MINUTE_MS,
  /** Presence is sent no more often than this. Each one is billed again for every screen that it goes to. */
  presenceGapMs: SECOND_MS,
  /** Someone whose socket closed is shown this much longer, as they are most likely reconnecting. */
  leavingMs: 4 * SECOND_MS,
};

export type Timing = typeof TIMING;

/** The wait for an answer doubles with each try, up to eight times. */
export const backoffMs = ({ resendMs }: Timing, tries: number): number => resendMs * 2 ** Math.min(tries - 1, 3);
