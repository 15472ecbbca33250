import type { LegendRow, MarkSource } from "../diagram/mark.ts";

export const auditMarks: MarkSource = () => [];

export const AUDIT_LEGEND: LegendRow[] = [];
