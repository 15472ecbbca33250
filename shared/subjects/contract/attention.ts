import type { z } from "zod";
import type { Instant } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { DiagramCommand } from "#shared/model/command.ts";
import type { Span } from "#shared/network/network.ts";

/** Manual 3.1: emergencies and safety, safety processes, passenger trains, other trains, major works, routine. */
export type Priority = 1 | 2 | 3 | 4 | 5 | 6;

/** A button that sends one command. */
export type Settlement = Order & { label: string };

export const settlement = <Schema extends z.ZodType>(
  label: string,
  { name }: DiagramCommand<string, Schema>,
  body: NoInfer<z.input<Schema>>,
) => ({ label, command: name, body }) as unknown as Settlement;

/** One thing for the controller to do. */
export interface AttentionItem {
  /** Stays the same for as long as the item is about the same matter. */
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
  /** The track concerned, which decides whose item it is. Without it, the item is for every holder on the diagram. */
  spans?: Span[];
  /** When it fell, or falls, due. Earlier comes first within a priority. */
  due: Instant;
  /** The single command that settles the item, if there is one. */
  settle?: Settlement;
  /** The command for the other outcome, such as a call that is not answered. */
  otherwise?: Settlement;
  /**
   * Items that share a `key` fold into one row, under the most pressing of them, once there are more than `shown`
   * (1 unless given). `name` is how the row then lists this one: "240".
   */
  like?: { key: string; name: string; shown?: number };
}
