import type { Command } from "../record/command.ts";
import { COMMANDS } from "../record/diagram-book.ts";

const TIMES_AND_PLANS = [
  "report-train",
  "plot-train",
  "cancel-train",
  "reinstate-train",
  "plan-work",
  "alter-work",
  "cancel-work",
];

/** What a token may name. A program never holds an area, grants an authority, issues a bulletin or signs. */
export const PROGRAM_COMMANDS: readonly Command[] = TIMES_AND_PLANS.flatMap((name) => COMMANDS.get(name) ?? []);
