import type { Instant } from "../../time/units.ts";
import type { Track } from "../../trains/train.ts";
import type { Terms } from "../authority.ts";

/** Manual 5.2, 5.3: the Mis.60. */
export interface PermitTerms extends Terms {
  kind: "permit";
  tracks: Track[];
  reason: string;
  /** The rail vehicles for which the Rail Protection Officer is responsible. */
  vehicles?: string[];
  conditions?: string;
  bulletin?: string;
  advised?: { train: string; at: Instant }[];
  blocking?: { between?: string };
}
