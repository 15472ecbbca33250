import type { Instant } from "../../time/units.ts";
import type { Terms } from "../authority.ts";
import type { Limit } from "../geography.ts";

export const ROADS = ["main", "loop", "siding"] as const;
export type Road = (typeof ROADS)[number];

/** Manual 12.3: the Mis.87. With both clauses 3 and 4, `from` and `to` are its outer limits. */
export interface WarrantTerms extends Terms {
  kind: "warrant";
  /** Clause 2. */
  after?: { event: "arrival" | "departure"; of: string; at: Limit };
  /** Clause 3. */
  proceed?: { from: Limit; to: Limit };
  /** Clause 4. */
  workBetween?: { from: Limit; to: Limit };
  /** The signal, indicator or points at which clauses 3 and 4 meet. */
  commonLimit?: string;
  /** Clause 5: the road to enter at `to`. Without it the movement stops outside. */
  enter?: Road;
  /** Clause 8. */
  verifiedClearOf?: Limit;
  /** Clause 10. */
  callAt: (Limit & { due: Instant })[];
  /** Clause 12: those with whom it works in conjunction. */
  sharedWith?: string[];
  /** Manual 12.9.25: the train cannot move from `at`. */
  disabled?: { assistanceFrom: Limit };
  /** The separate groups that work under it. */
  groups?: string[];
  instructions?: string;
  /** Manual 12.8: it was written on paper. */
  manual?: { number: string; checkedBy: string };
}
