import { z } from "@hono/zod-openapi";
import { boardOf } from "#shared/desks/board.ts";
import { demandsOf } from "#shared/desks/demands.ts";
import { STEPS } from "#shared/desks/shift-log/book.ts";
import type { Step } from "#shared/desks/shift-log/step.ts";
import { surveyOf } from "#shared/desks/survey.ts";
import { bearingOn, firstPeriodAt } from "#shared/desks/workload.ts";
import { DESK_LIMITS } from "#shared/limits/desks.ts";
import { RECORD_LIMITS } from "#shared/limits/record.ts";
import { slugText } from "#shared/limits/text.ts";
import { parseRequest } from "#shared/record/decide.ts";
import { invalid } from "#shared/record/refusal.ts";
import { readRailway } from "../desks/railway-now.ts";
import { reconcile, takeStep } from "../desks/reconcile.ts";
import { linesOfLog } from "../desks/shift-log.ts";
import type { Services } from "../services.ts";
import { dateQuery, dayAsked } from "./diagram-routes.ts";
import { type Route, route } from "./route.ts";

const identified = z.looseObject({ id: z.string() });
const byId = z.record(z.string(), z.looseObject({}));
const headers = z.object({
  "idempotency-key": z.string().min(1).max(RECORD_LIMITS.idempotencyKeyCharacters).optional(),
});

async function survey(services: Services) {
  const { network, diagrams, now } = await readRailway(services);
  return surveyOf(network, diagrams, now);
}

const stepRoute = (step: Step): Route =>
  route({
    method: "post",
    path: `/api/shift-log/${step.name}`,
    summary: step.summary,
    access: step.permission,
    headers,
    body: step.body,
    answers: z.object({ entry: z.int(), id: z.string().optional() }),
    async handle({ services, http, body, session: { who, people } }) {
      const key = parseRequest(headers, http.req.header())["idempotency-key"];
      const { n, id } = await takeStep(services, { step, body, key, who, people });
      return { entry: n, id };
    },
  });

export const deskRoutes: Route[] = [
  route({
    method: "get",
    path: "/api/desks",
    summary: "Every desk: its areas, controller, authorities, alarms, handovers and workload",
    access: "watch",
    answers: z.object({ from: z.number(), holdings: byId, desks: z.array(identified) }),
    handle: async ({ services }) => boardOf(await survey(services)),
  }),
  route({
    method: "get",
    path: "/api/desks/demands",
    summary: "What will take a controller's time on some areas in the next four hours",
    access: "watch",
    query: z.object({
      areas: z
        .string()
        .transform((list) => list.split(","))
        .pipe(z.array(slugText).max(2 * DESK_LIMITS.areasInReallocation))
        .describe("Ids, with commas between"),
    }),
    answers: z.object({ from: z.number(), demands: z.array(identified) }),
    async handle({ services, query }) {
      const railway = await survey(services);
      const unknown = query.areas.find((area) => !railway.network.areas.some(({ id }) => id === area));
      if (unknown) throw invalid("unknown-area", `There is no area "${unknown}".`, "areas");
      return { from: firstPeriodAt(railway.now), demands: bearingOn(demandsOf(railway), query.areas) };
    },
  }),
  route({
    method: "get",
    path: "/api/desks/matters",
    summary: "Today's mergers and rebalancings, overload calls, and what Signallers are asked to do",
    access: "watch",
    answers: z.object({
      reallocations: byId,
      overloads: byId,
      holdings: byId,
      signallerCalls: z.array(z.looseObject({})),
    }),
    handle: ({ services }) => reconcile(services),
  }),
  route({
    method: "get",
    path: "/api/shift-log",
    summary: "A day of the Shift Log, in words",
    access: "watch",
    query: dateQuery,
    answers: z.object({
      lines: z.array(z.object({ entry: z.int(), at: z.number(), by: z.string(), words: z.string() })),
    }),
    handle: async ({ services, query }) => ({
      lines: await linesOfLog(services, await dayAsked(services, query.date)),
    }),
  }),
  ...STEPS.filter(({ internal }) => !internal).map(stepRoute),
];
