import type { Day } from "#shared/base/units.ts";
import { walkOf } from "#shared/handover/walk.ts";
import { openAuthorities } from "#shared/model/authority.ts";
import { openHandovers } from "#shared/model/handover.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { overviewOf } from "#shared/railway/overview.ts";
import { type DIAGRAM_ROUTES, JSON_LINES } from "#shared/wire/api/diagram-routes.ts";
import { exportPage } from "../history/export-page.ts";
import type { Services } from "../services.ts";
import type { Handlers } from "./mount.ts";

/** The day that a query names, or today. */
export const dayAsked = async ({ catalogue }: Services, date?: Day): Promise<Day> => date ?? catalogue.currentDay();

export const diagramHandlers: Handlers<typeof DIAGRAM_ROUTES> = {
  "GET /network": ({ services, query }) => services.catalogue.networkOn(query.date),
  async "GET /diagrams"({ services }) {
    const { diagrams } = await services.catalogue.networkOn();
    return { diagrams: Object.entries(await services.statesOf(diagrams)).map(([id, state]) => overviewOf(id, state)) };
  },
  async "GET /diagrams/{diagram}/state"({ services, params }) {
    const view = await services.viewOf(params.diagram);
    const { state, network, diagram } = view;
    return {
      areas: areasOf(network, diagram).map(({ id, name }) => ({ id, name, holder: state.holders[id] ?? null })),
      authorities: openAuthorities(state),
      handovers: openHandovers(state).map((handover) => {
        const { id, areas, process, outgoing, incoming } = handover;
        const { items, signed } = walkOf(view, handover);
        return { id, areas, process, outgoing, incoming, signedOff: signed, items };
      }),
    };
  },
  async "GET /diagrams/{diagram}/schedule"({ services, params, query }) {
    const { record } = await services.diagram(params.diagram);
    return { runs: await services.catalogue.runsOn(record, await dayAsked(services, query.date)) };
  },
  async "GET /diagrams/{diagram}/record"({ services, http, params: { diagram }, query }) {
    const day = await dayAsked(services, query.date);
    const { text, next } = await exportPage(services, diagram, day, query.from);
    if (next) http.header("link", `</api/diagrams/${diagram}/record?date=${day}&from=${next}>; rel="next"`);
    return http.body(text, 200, { "content-type": `${JSON_LINES}; charset=utf-8` });
  },
};
