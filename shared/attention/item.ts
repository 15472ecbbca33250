import type { Network, Span } from "../network/network.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import type { Instant } from "../time/units.ts";
import type { Run } from "../timetable/run.ts";

/** Manual 3.1: emergencies and safety, safety processes, passenger trains, other trains, major works, routine. */
export type Priority = 1 | 2 | 3 | 4 | 5 | 6;

/** A diagram as it stands, and as it is expected to go. */
export interface Outlook {
  state: DiagramState;
  network: Network;
  diagram: string;
  schedule: readonly Run[];
  /** Each running or coming train's way ahead, from its last report and as pencilled. A run's id is its train's. */
  expected: readonly Run[];
  now: Instant;
}

/** A button that sends one command. */
export interface Settlement {
  label: string;
  command: string;
  body: object;
}

/** One thing for the controller to do. */
export interface AttentionItem {
  /** The same for as long as it is the same matter. */
  id: string;
  priority: Priority;
  /** Somebody may be in danger now. */
  alarm?: true;
  /** What is the matter: "231 is 17 minutes overdue at Huntly". */
  text: string;
  /** What to do about it: "Call the Operator". */
  action: string;
  /** The id of the mark to jump to. */
  about?: string;
  /** Where, which decides whose it is. Without it, it is for everyone who holds an area of the diagram. */
  spans?: Span[];
  /** When it fell, or falls, due. Earlier comes first within a priority. */
  due: Instant;
  /** The one command that settles it, if one does. */
  settle?: Settlement;
  /** The other way that it may turn out, such as a call that is not answered. */
  otherwise?: Settlement;
  /**
   * Items that share a `key` fold into one row, under the most pressing of them, once there are more than `shown`
   * (1 unless given). `name` is how the row then lists this one: "240".
   */
  like?: { key: string; name: string; shown?: number };
}
