import { z } from "zod";
import { idText } from "#shared/base/limits/text.ts";
import { cookieField, signedInSchema } from "./people-schemas.ts";
import type { Routes } from "./route.ts";

export const ISSUER_ROUTES = {
  "POST /session/issuer": {
    summary: "Begin signing in at the issuer: where to send the browser",
    access: "open",
    body: z.object({
      back: z
        .string()
        .max(500)
        .regex(/^\/(?![/\\])[!-~]*$/, "must be a path of this site")
        .default("/"),
      user: idText.optional().describe("For a sign-in in a window of its own: who it must be"),
    }),
    answers: z.object({ url: z.string(), state: z.string() }),
  },
  "GET /session/callback": {
    summary: "Where the issuer sends the browser back",
    access: "open",
    query: z.object({ state: z.string().max(200).default("") }),
    answers: "text/html",
  },
  "POST /session/issuer/finish": {
    summary: "Collect a sign-in made in a window of its own. The answer is empty until the person has finished",
    access: "open",
    body: z.object({ state: z.string().max(200), cookie: cookieField }),
    answers: signedInSchema.partial(),
  },
} satisfies Routes;
