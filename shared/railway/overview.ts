import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Holder } from "#shared/model/duty.ts";
import { awaitsAuthority, type Handover, type HandoverRequest, openHandovers } from "#shared/model/handover.ts";

/** Who controls a diagram, for screens that do not have it open. */
export interface DiagramOverview {
  id: string;
  holders: Record<string, Holder>;
  handovers: Pick<Handover, "id" | "areas" | "outgoing" | "incoming">[];
  /** Secondary handovers that wait for a Network Control Manager's authority. */
  toAuthorise: Pick<Handover, "id" | "areas" | "incoming">[];
  /** Areas that another installation controls. */
  released: string[];
  requests: HandoverRequest[];
}

export const overviewOf = (id: string, state: DiagramState): DiagramOverview => ({
  id,
  holders: state.holders,
  handovers: openHandovers(state).map(({ id, areas, outgoing, incoming }) => ({ id, areas, outgoing, incoming })),
  toAuthorise: openHandovers(state)
    .filter(awaitsAuthority)
    .map(({ id, areas, incoming }) => ({ id, areas, incoming })),
  released: Object.values(state.releases).flatMap(({ away }) => away),
  requests: Object.values(state.handoverRequests),
});

/** The diagrams on which a controller holds an area, is being handed one, or has asked for one. */
export const diagramsOfUser = (overview: readonly DiagramOverview[], user: string): string[] =>
  overview
    .filter(({ holders, handovers, requests }) =>
      [...Object.values(holders), ...handovers.map(({ incoming }) => incoming), ...requests].some(
        (seat) => seat.user === user,
      ),
    )
    .map(({ id }) => id);
