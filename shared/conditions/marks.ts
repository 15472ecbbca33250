import { CALL_LEGEND, callMarks } from "../attention/marks.ts";
import { PLANNED_LEGEND, plannedMarks } from "../bulletins/marks.ts";
import type { LegendRow, MarkSource } from "../diagram/mark.ts";
import { conditionGroups } from "./condition-marks.ts";
import { isolationMarks } from "./isolation-marks.ts";
import { conventionLegend } from "./legend.ts";

export const conditionMarks: MarkSource = (context) =>
  [plannedMarks, conditionGroups, isolationMarks, callMarks].flatMap((source) => source(context));

export const CONDITION_LEGEND: LegendRow[] = [...conventionLegend, ...PLANNED_LEGEND, ...CALL_LEGEND];
