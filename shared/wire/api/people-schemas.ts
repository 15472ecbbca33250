import { z } from "@hono/zod-openapi";
import { roleSchema } from "#shared/ledger/roles.ts";

export const personSchema = z
  .object({ user: z.string(), name: z.string(), roles: z.array(roleSchema) })
  .meta({ id: "Person" });

export const signedInSchema = z.object({ token: z.string(), person: personSchema });

export const cookieField = z.boolean().default(true).describe("False leaves the browser signed in as whoever it was");

export const signsInSchema = z.enum(["password", "issuer", "token"]);
