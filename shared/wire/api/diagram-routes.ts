import { z } from "zod";
import type { WalkItem } from "#shared/handover/walk.ts";
import type { Holder } from "#shared/model/duty.ts";
import { networkSchema } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { DiagramOverview } from "#shared/railway/overview.ts";
import { dateQuery, outlineOf, pageQuery, type Routes, withId } from "./route.ts";

export const JSON_LINES = "application/jsonl";

export const DIAGRAM_ROUTES = {
  "GET /network": {
    summary: "The edition of the network for a day",
    access: "watch",
    query: dateQuery,
    answers: networkSchema,
  },
  "GET /diagrams": {
    summary: "Who controls each diagram, and the handovers in progress",
    access: "watch",
    answers: z.object({ diagrams: z.array(outlineOf<DiagramOverview>(withId)) }),
  },
  "GET /diagrams/{diagram}/state": {
    summary: "What is open now",
    access: "watch",
    answers: z.object({
      areas: z.array(
        z.object({
          id: z.string(),
          name: z.string(),
          holder: outlineOf<Holder>(z.looseObject({ user: z.string(), desk: z.string() })).nullable(),
        }),
      ),
      authorities: z.array(withId.extend({ kind: z.string(), number: z.int().or(z.string()).optional() })),
      handovers: z.array(withId.extend({ items: z.array(outlineOf<WalkItem>(withId)) })),
    }),
  },
  "GET /diagrams/{diagram}/schedule": {
    summary: "The scheduled runs of a service day that use the diagram",
    access: "watch",
    query: dateQuery,
    answers: z.object({ runs: outlineOf<readonly Run[]>(z.array(withId)) }),
  },
  "GET /diagrams/{diagram}/record": {
    summary: "The entries recorded on a day, then the signed closing line. A long day goes on at the Link header",
    access: "watch",
    query: pageQuery,
    answers: JSON_LINES,
  },
} satisfies Routes;
