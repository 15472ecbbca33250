import type { Day, Instant } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { Network } from "../network/network.ts";

/** One diagram on one day: all that is needed to draw it and fill in its tables. */
export interface DaySheet {
  /** That day's edition. */
  network: Network;
  diagram: string;
  day: Day;
  /** The state may hold things of the days either side. They are left off the sheet. */
  state: DiagramState;
  /** The runs of this service day and the one before. */
  runs: readonly Run[];
  /** When it was read. */
  now: Instant;
}

/** A sheet with the entries that it was drawn from. */
export interface RecordedSheet extends DaySheet {
  /** The entries recorded on the day. */
  entries: readonly Entry[];
  /** The entries recorded on later days that are about this day. */
  later: readonly Entry[];
}

/** "waikato-2027-03-10" */
export const fileName = ({ diagram, day }: Pick<DaySheet, "diagram" | "day">): string => `${diagram}-${day}`;
