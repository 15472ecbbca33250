import type { LegendRow, MarkSource } from "#shared/drawing/mark.ts";
import { SUBJECTS } from "#shared/subjects/index.ts";

const BOTTOM_TO_TOP = SUBJECTS.toSorted(
  (a, b) => (a.paintOrder ?? SUBJECTS.length) - (b.paintOrder ?? SUBJECTS.length),
);

/** All the ink of a diagram, for a screen or a page. */
export const marksOf: MarkSource = (context) => BOTTOM_TO_TOP.flatMap((subject) => subject.marks?.(context) ?? []);

export const LEGEND: LegendRow[] = SUBJECTS.flatMap(({ legend = [] }) => legend);
