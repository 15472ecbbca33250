import type { Instant } from "#shared/base/units.ts";
import type { DraggedBox } from "#shared/drawing/dragged-box.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import type { Network } from "#shared/network/network.ts";
import type { LiveDiagram } from "../live/live-diagram.ts";

export interface SheetHandle {
  /** Brings a thing into view, unfolding its area if need be. */
  show(id: string): void;
  showTime(time: Instant): void;
  focus(): void;
}

/** The sheet fills its parent, which must have a height. It listens on the window for `SHEET_KEYS`. */
export interface SheetProps {
  network: Network;
  /** Stacked top to bottom. */
  diagrams: readonly LiveDiagram[];
  /** The ink, and the draft of any form being typed. The sheet adds the pencil itself. */
  groups: readonly MarkGroup[];
  now: Instant;
  /** In a replay, `now` is the moment being replayed. */
  replaying?: boolean;
  /** Areas that are not among `areas` are dimmed, unless it is empty. */
  me: { user: string; areas: readonly string[] };
  canPencil: boolean;
  selected?: string;
  onSelect?(id: string | undefined): void;
  /** The sheet moves to this thing and dims the rest. */
  spotlight?: string;
  /** Things to light up, such as those that a draft conflicts with. */
  conflicts?: readonly string[];
  onBox?(box: DraggedBox): void;
  /** Called when the view comes to rest. */
  onView?(range: { start: Instant; end: Instant }): void;
  ref?(handle: SheetHandle): void;
}
