import type { Instant } from "#shared/base/units.ts";
import type { Span } from "#shared/network/network.ts";

/** A box dragged on the sheet, to start an authority or a condition from. */
export interface DraggedBox {
  diagram: string;
  span: Span;
  /** Where the drag began and ended, each with the place that it snapped to, if any. */
  from: { metres: number; place?: string };
  to: { metres: number; place?: string };
  start: Instant;
  end: Instant;
}
