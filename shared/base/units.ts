export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
/** Twenty-four hours. A local day may be shorter or longer: use `dayBounds`. */
export const DAY_MS = 24 * HOUR_MS;

/** Milliseconds since 1970-01-01 UTC. */
export type Instant = number;
/** A local date in the network's zone, as YYYY-MM-DD. Days sort as text. */
export type Day = string;
