import type { Accessor } from "solid-js";
import type { Awareness } from "y-protocols/awareness";
import type { Doc } from "yjs";
import type { Day } from "#shared/base/units.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Run } from "#shared/network/timetable/run.ts";

/** One diagram on one day, as the screen has it. */
export interface LiveSheet {
  day: Day;
  /** The fold of the day's ink. Undefined until it has loaded, and for a day that has not begun. */
  state: Accessor<DiagramState | undefined>;
  /** The runs of this service day. */
  runs: Accessor<readonly Run[]>;
  pencil: Doc;
  presence: Awareness;
}

/** A diagram across the days in view. */
export interface LiveDiagram {
  id: string;
  /** Oldest first: yesterday, today, tomorrow, and any other day in view. */
  sheets: Accessor<readonly LiveSheet[]>;
  /** What is in effect now. */
  state: Accessor<DiagramState>;
  /** The runs of all those days. */
  runs: Accessor<readonly Run[]>;
}
