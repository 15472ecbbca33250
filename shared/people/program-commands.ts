import type { Command } from "../record/command.ts";
import { COMMANDS } from "../record/diagram-book.ts";

/** What a token may name: times and plans. A program never holds an area, grants an authority or signs. */
export const PROGRAM_COMMANDS: readonly Command[] = [...COMMANDS.values()].filter(
  ({ name, permission, internal }) => !internal && (name === "report-train" || permission === "plan-work"),
);
