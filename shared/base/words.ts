import { type Instant, MINUTE_MS } from "./units.ts";

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Adds a full stop to words that somebody typed, unless they end with one. */
const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

export const sentences = (...parts: (string | undefined)[]): string =>
  parts.flatMap((part) => (part ? sentence(part) : [])).join(" ");

const AND = new Intl.ListFormat("en-GB");

/** "51, 52 and 53" */
export const listText = (names: Iterable<string>): string => AND.format(names);

/** "231, 240, 243 and 12 more" */
export const shortListText = (names: readonly string[], most = 8): string =>
  names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");

/** Whole minutes from one instant to a later one: "17 min". */
export const minutesText = (from: Instant, to: Instant): string => `${Math.floor((to - from) / MINUTE_MS)} min`;

/** "in 12 min", or "now" */
export const whenText = (due: Instant, now: Instant): string =>
  due - now < MINUTE_MS ? "now" : `in ${minutesText(now, due)}`;
