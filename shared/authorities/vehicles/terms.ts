import type { Terms } from "../authority.ts";

/** Manual 12.9.19: rail vehicles left unattended on a crossing loop. */
export interface VehiclesTerms extends Terms {
  kind: "vehicles";
  description: string;
  bulletin: string;
}
