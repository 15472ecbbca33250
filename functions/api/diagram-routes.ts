import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { openAuthorities } from "#shared/authorities/state.ts";
import { isOpen } from "#shared/control/handover.ts";
import { overviewOf } from "#shared/control/overview.ts";
import { walkOf } from "#shared/control/walk.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { networkSchema } from "#shared/network/network.ts";
import { dayText } from "#shared/time/schemas.ts";
import type { Day } from "#shared/time/units.ts";
import { statesOf } from "../record/commands.ts";
import { exportPage } from "../record/export.ts";
import type { Services } from "../services.ts";
import { type Route, route } from "./route.ts";

export const dateQuery = z.object({ date: dayText.optional().describe("Today, if none is given") });

export const dayAsked = async ({ catalogue, platform }: Services, date?: Day): Promise<Day> =>
  date ?? catalogue.dayAt(platform.clock());

export const diagramAsked = (services: Services, http: Context) => services.diagram(http.req.param("diagram") ?? "");

const JSON_LINES = "application/jsonl";
const identified = z.looseObject({ id: z.string() });

export const diagramRoutes: Route[] = [
  route({
    method: "get",
    path: "/api/network",
    summary: "The edition of the network for a day",
    access: "watch",
    query: dateQuery,
    answers: networkSchema,
    handle: async ({ services, query }) => services.catalogue.networkOn(await dayAsked(services, query.date)),
  }),
  route({
    method: "get",
    path: "/api/diagrams",
    summary: "Who controls each diagram, and the handovers in progress",
    access: "watch",
    answers: z.object({ diagrams: z.array(identified) }),
    async handle({ services }) {
      const { diagrams } = await services.catalogue.networkOn(await dayAsked(services));
      const ids = diagrams.map(({ id }) => id);
      return { diagrams: Object.entries(await statesOf(services, ids)).map(([id, state]) => overviewOf(id, state)) };
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/state",
    summary: "What is open now",
    access: "watch",
    answers: z.object({
      areas: z.array(identified.extend({ holder: z.looseObject({ user: z.string(), desk: z.string() }).nullable() })),
      authorities: z.array(identified.extend({ kind: z.string(), number: z.int().or(z.string()).optional() })),
      handovers: z.array(identified.extend({ items: z.array(identified) })),
    }),
    async handle({ services, http }) {
      const ledger = await diagramAsked(services, http);
      const diagram = ledger.record;
      const { network, schedule } = await services.catalogue.today(diagram, services.platform.clock());
      const { state } = await ledger.current();
      return {
        areas: areasOf(network, diagram).map(({ id, name }) => ({ id, name, holder: state.holders[id] ?? null })),
        authorities: openAuthorities(state),
        handovers: Object.values(state.handovers)
          .filter(isOpen)
          .map((handover) => {
            const { id, areas, process, outgoing, incoming } = handover;
            const { items, signed } = walkOf({ state, network, diagram, schedule }, handover);
            return { id, areas, process, outgoing, incoming, signedOff: signed, items };
          }),
      };
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/schedule",
    summary: "The scheduled runs of a service day that use the diagram",
    access: "watch",
    query: dateQuery,
    answers: z.object({ runs: z.array(identified) }),
    async handle({ services, http, query }) {
      const { record } = await diagramAsked(services, http);
      return { runs: await services.catalogue.runsOn(record, await dayAsked(services, query.date)) };
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/record",
    summary: "The entries recorded on a day, then the signed closing line. A long day goes on at the Link header",
    access: "watch",
    query: dateQuery.extend({ from: z.coerce.number().int().min(0).max(1e9).default(0) }),
    answers: JSON_LINES,
    async handle({ services, http, query }) {
      const { record } = await diagramAsked(services, http);
      const day = await dayAsked(services, query.date);
      const { text, next } = await exportPage(services, record, day, query.from);
      if (next) http.header("link", `</api/diagrams/${record}/record?date=${day}&from=${next}>; rel="next"`);
      return http.body(text, 200, { "content-type": `${JSON_LINES}; charset=utf-8` });
    },
  }),
];
