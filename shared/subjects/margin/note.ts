import type { Instant } from "#shared/base/units.ts";

/** Manual 2: a line of the right-hand margin. With a `delay` it stands in the delays column. */
export interface MarginNote {
  id: string;
  text: string;
  delay?: { train: string; minutes: number };
  at: Instant;
  /** Its author's name. */
  by: string;
  /** It was written offline and arrived after its author had lost the area. The holder accepts or strikes it. */
  waiting?: true;
  struck?: { reason: string };
}

declare module "#shared/model/diagram-state.ts" {
  interface DiagramState {
    marginNotes: Record<string, MarginNote>;
  }
}

export const isWaiting = ({ waiting, struck }: MarginNote): boolean => !!waiting && !struck;

/** "231 +12 min: signal fault at Mercer" */
export const noteTitle = ({ text, delay }: MarginNote): string =>
  delay ? `${delay.train} +${delay.minutes} min: ${text}` : text;
