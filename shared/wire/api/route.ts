import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { dayText } from "#shared/base/time/schemas.ts";
import type { Permission } from "#shared/ledger/roles.ts";
/** Routes that take no session: those for anyone, and the one for whoever has the set-up link. */
export type WithoutSession = "open" | "set-up";
export type Access = Permission | WithoutSession;

/** One route, stated once for the server, its clients and the OpenAPI document. */
export interface Route {
  summary: string;
  access: Access;
  query?: z.ZodObject;
  headers?: typeof keyHeader;
  body?: z.ZodType;
  /** The body is JSON compressed with gzip, which the handler reads for itself. */
  gzipBody?: true;
  /** The answer's schema if it is JSON, or else its media type. */
  answers: z.ZodType | string;
}

/** By method and path below /api, as OpenAPI writes it: "GET /diagrams/{diagram}/state". */
export type Routes = Record<`${"GET" | "POST" | "PUT" | "DELETE"} /${string}`, Route>;

/** The names in a route's braces. */
export type ParamsOf<Name> = Name extends `${string}{${infer Param}}${infer Rest}` ? Param | ParamsOf<Rest> : never;

export function splitRoute(name: string): { method: string; path: string } {
  const [method = "", path = ""] = name.split(" ");
  return { method, path };
}

/** For an answer too large to have a schema. Both ends compile against `Whole`, and OpenAPI shows `outline`. */
export const outlineOf = <Whole>(outline: z.ZodType) => outline as z.ZodType<Whole>;

export const withId = z.looseObject({ id: z.string() });
export const nothing = z.object({});

export const dateQuery = z.object({ date: dayText.optional().describe("Today, if none is given") });
export const pageQuery = dateQuery.extend({ from: z.coerce.number().int().min(0).max(1e9).default(0) });

export const keyHeader = z.object({
  "idempotency-key": z
    .string()
    .min(1)
    .max(RECORD_LIMITS.idempotencyKeyCharacters)
    .optional()
    .describe("The same key again, within 24 hours, gives the first answer and no second entry"),
});

export const receiptSchema = z
  .object({ entry: z.int().describe("The entry's number"), id: z.string().optional().describe("What it created") })
  .meta({ id: "Inked" });

export type Receipt = z.output<typeof receiptSchema>;

export const COMMAND_ROUTE = "POST /diagrams/{diagram}/commands/{name}";
