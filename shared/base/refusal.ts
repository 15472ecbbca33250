export type RefusalStatus = 400 | 401 | 403 | 404 | 409 | 413 | 415 | 422 | 429 | 503;

/** The one question that would settle a doubt, and the command that records a yes. */
export interface Question {
  text: string;
  command: string;
  body: Record<string, unknown>;
}

/** What a refusal may add so that a screen can point at the cause. */
export interface RefusalExtras {
  /** The manual's clause, or "Plotline" for a rule that the manual lacks. */
  rule?: string;
  /** What would make the request allowable. */
  remedy?: string;
  /** The ids of what stands in the way. */
  conflicts?: string[];
  /** The request's field at fault. */
  field?: string;
  /** The track on which somebody may be. */
  doubt?: { line: string; from: number; to: number; track: string }[];
  question?: Question;
}

/** A refused request, in words that a controller can act on. Nothing has changed. */
export class Refusal extends Error {
  constructor(
    readonly status: RefusalStatus,
    readonly code: string,
    detail: string,
    readonly extras: RefusalExtras = {},
  ) {
    super(detail);
    this.name = "Refusal";
  }
}

/** The rule cited where the manual has none. */
export const OUR_RULE = "Plotline";

/** A rule of the railway forbids it. */
export const refuse = (rule: string, code: string, detail: string, extras: RefusalExtras = {}) =>
  new Refusal(409, code, detail, { rule, ...extras });

/** The request names something that does not exist, or cannot be so. */
export const invalid = (code: string, detail: string, field?: string) => new Refusal(422, code, detail, { field });

export const forbidden = (code: string, detail: string) => new Refusal(403, code, detail);

export const pastLimit = (detail: string) => new Refusal(413, "past-limit", detail);

/** Returns a refusal instead of throwing it, for checking a form that is still being typed. */
export function attempt<T>(decide: () => T): T | Refusal {
  try {
    return decide();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export function requireRoom(count: number, limit: number, what: string): void {
  if (count >= limit) throw pastLimit(`There is room for at most ${limit} ${what}.`);
}

/** For a step of an action that may answer with a `Refusal`. Throwing it skips the steps that follow. */
export function orThrow<Value>(outcome: Value | Refusal): Value {
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}
