import type { DiagramState } from "../record/diagram-state.ts";
import type { Holder } from "./duty.ts";
import { type Handover, type HandoverRequest, isOpen } from "./handover.ts";

/** Who controls a diagram, for screens that do not have it open. */
export interface DiagramOverview {
  id: string;
  holders: Record<string, Holder>;
  handovers: Pick<Handover, "id" | "areas" | "outgoing" | "incoming">[];
  requests: HandoverRequest[];
}

/** The notice that tells screens to fetch the overview again. */
export const DESKS_CHANGED = "desks";

export const overviewOf = (id: string, state: DiagramState): DiagramOverview => ({
  id,
  holders: state.holders,
  handovers: Object.values(state.handovers)
    .filter(isOpen)
    .map(({ id, areas, outgoing, incoming }) => ({ id, areas, outgoing, incoming })),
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
