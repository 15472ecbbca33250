import type { Instant } from "../../time/units.ts";
import type { Track } from "../../trains/train.ts";
import type { Terms } from "../authority.ts";
import type { SwaForm, SwaSituation } from "./situations.ts";

/** Manual 9.2 to 9.4. An SWA-02 is addressed to the relief, and is read to the disabled train as well. */
export interface SwaTerms extends Terms {
  kind: "swa";
  form: SwaForm;
  situation: SwaSituation;
  track: Track;
  /** The signals or boards to pass at Stop. */
  pass?: string;
  intermediates?: string;
  points?: string;
  instructions?: string;
  blocking?: { between?: string };
  /** The intermediate signal of which to call clear. Without it the call is of the block section. */
  callClearOf?: string;
  opposingAdvised?: { train: string; at: Instant };
  followingStopped?: { train: string; at: string };
  disabled?: { train: string; detonators?: "provided" | "impossible"; removeTo?: string };
  /** The authority that protects the work area, and when its Rail Protection Officer was told. */
  workArea?: { authority: string; officer: string; advised: Instant };
  /** The signal box involved in its safety assurances. */
  signaller?: string;
}
