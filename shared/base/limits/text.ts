import { z } from "zod";

/** Longest text, in characters. */
export const TEXT_LIMITS = { id: 80, name: 80, line: 200, note: 1000 } as const;

/** Control characters could forge a line in a read-out, a header or a terminal. */
export const NO_CONTROLS = /^[^\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]*$/u;

/** One line of a person's words. */
const words = (limit: number) =>
  z
    .string()
    .trim()
    .min(1, "must not be empty")
    .max(limit, `must be at most ${limit} characters`)
    .regex(NO_CONTROLS, "must not contain control characters");

export const nameText = words(TEXT_LIMITS.name);
export const lineText = words(TEXT_LIMITS.line);
export const noteText = words(TEXT_LIMITS.note);

/** Ids are keys of plain objects, so names such as "constructor" are refused. */
export const idText = words(TEXT_LIMITS.id).refine((id) => !(id in Object.prototype), "is a reserved word");

/** An id that is also used in URLs and storage keys. */
export const slugText = idText.regex(/^[a-z0-9][a-z0-9-]*$/, "must be lower-case letters, digits and hyphens");
