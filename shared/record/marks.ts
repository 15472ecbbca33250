import { AUTHORITY_LEGEND, authorityMarks } from "../authorities/marks.ts";
import { CONDITION_LEGEND, conditionMarks } from "../conditions/marks.ts";
import { AUDIT_LEGEND, auditMarks } from "../desks/marks.ts";
import type { LegendRow, MarkSource } from "../diagram/mark.ts";
import { TRAIN_LEGEND } from "../diagram/train-legend.ts";
import { trainMarks } from "../diagram/train-marks.ts";
import { PENCIL_LEGEND } from "../pencil/pencil-marks.ts";

const SOURCES: MarkSource[] = [trainMarks, conditionMarks, authorityMarks, auditMarks];

/** All the ink of a diagram, for a screen or a page. */
export const marksOf: MarkSource = (context) => SOURCES.flatMap((source) => source(context));

export const LEGEND: LegendRow[] = [
  ...TRAIN_LEGEND,
  ...PENCIL_LEGEND,
  ...AUTHORITY_LEGEND,
  ...CONDITION_LEGEND,
  ...AUDIT_LEGEND,
];
