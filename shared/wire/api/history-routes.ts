import { z } from "zod";
import type { Entry } from "#shared/ledger/entry.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { dateQuery, outlineOf, pageQuery, type Routes } from "./route.ts";

export const HISTORY_ROUTES = {
  "GET /diagrams/{diagram}/sheet.pdf": {
    summary: "A day's sheet as a vector PDF, with 12 or 24 hours to a page",
    access: "watch",
    query: dateQuery.extend({ hours: z.enum(["12", "24"], "must be 12 or 24").default("12") }),
    answers: "application/pdf",
  },
  "GET /diagrams/{diagram}/entries.csv": {
    summary: "A day's entries in plain words, then later ones about it. A long day goes on at the Link header",
    access: "watch",
    query: pageQuery,
    answers: "text/csv",
  },
  "GET /diagrams/{diagram}/later-entries": {
    summary: "The entries of later days that are about a day. If there are more, `next` is where to go on from",
    access: "watch",
    query: pageQuery,
    answers: z.object({
      later: z.array(outlineOf<Entry>(z.looseObject({ n: z.int() }))),
      next: z.int().optional(),
      standing: outlineOf<DiagramState>(z.looseObject({}))
        .optional()
        .describe("On a day with no entries, what was in effect all through it"),
    }),
  },
} satisfies Routes;
