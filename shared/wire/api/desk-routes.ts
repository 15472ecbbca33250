import { z } from "zod";
import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { slugText } from "#shared/base/limits/text.ts";
import type { Board } from "#shared/railway/board.ts";
import type { DeskMatters } from "#shared/railway/shift-log/answers.ts";
import type { Demand } from "#shared/railway/workload/workload.ts";
import { dateQuery, outlineOf, type Routes, withId } from "./route.ts";

const byId = z.record(z.string(), z.looseObject({}));

export const DESK_ROUTES = {
  "GET /desks": {
    summary: "Every desk: its areas, controller, authorities, alarms, handovers and workload",
    access: "watch",
    answers: outlineOf<Board>(z.object({ from: z.number(), holdings: byId, desks: z.array(withId) })),
  },
  "GET /desks/demands": {
    summary: "What will take a controller's time on some areas in the next four hours",
    access: "watch",
    query: z.object({
      areas: z
        .string()
        .transform((list) => list.split(","))
        .pipe(z.array(slugText).max(2 * DESK_LIMITS.areasInReallocation))
        .describe("Ids, with commas between"),
    }),
    answers: z.object({ from: z.number(), demands: z.array(outlineOf<Demand>(withId)) }),
  },
  "GET /desks/matters": {
    summary: "Today's mergers and rebalancings, overload calls, and what Signallers are asked to do",
    access: "watch",
    answers: outlineOf<DeskMatters>(
      z.object({ reallocations: byId, overloads: byId, holdings: byId, signallerCalls: z.array(z.looseObject({})) }),
    ),
  },
  "GET /shift-log": {
    summary: "A day of the Shift Log, in words",
    access: "watch",
    query: dateQuery,
    answers: z.object({
      lines: z.array(z.object({ entry: z.int(), at: z.number(), by: z.string(), words: z.string() })),
    }),
  },
} satisfies Routes;
