import { invalid } from "#shared/base/refusal.ts";
import { boardOf } from "#shared/railway/board.ts";
import { demandsOf } from "#shared/railway/workload/demands.ts";
import { surveyOf } from "#shared/railway/workload/survey.ts";
import { bearingOn, firstPeriodAt } from "#shared/railway/workload/workload.ts";
import type { DESK_ROUTES } from "#shared/wire/api/desk-routes.ts";
import type { Services } from "../services.ts";
import { readRailway } from "../shift-log/read-railway.ts";
import { reconcile } from "../shift-log/reconcile.ts";
import { linesOfLog } from "../shift-log/shift-log.ts";
import { dayAsked } from "./diagram-handlers.ts";
import type { Handlers } from "./mount.ts";

async function survey(services: Services) {
  const { network, diagrams, now } = await readRailway(services);
  return surveyOf(network, diagrams, now);
}

export const deskHandlers: Handlers<typeof DESK_ROUTES> = {
  "GET /desks": async ({ services }) => boardOf(await survey(services)),
  async "GET /desks/demands"({ services, query }) {
    const railway = await survey(services);
    const unknown = query.areas.find((area) => !railway.network.areas.some(({ id }) => id === area));
    if (unknown) throw invalid("unknown-area", `There is no area "${unknown}".`, "areas");
    return { from: firstPeriodAt(railway.now), demands: bearingOn(demandsOf(railway), query.areas) };
  },
  "GET /desks/matters": ({ services }) => reconcile(services),
  "GET /shift-log": async ({ services, query }) => ({
    lines: await linesOfLog(services, await dayAsked(services, query.date)),
  }),
};
