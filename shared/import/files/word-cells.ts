import type { z } from "zod";
import { BadCell, quoted } from "../import-log.ts";
import { type Columns, columnNamed } from "./table.ts";

/** Reads a cell as one of a few values, each of which has several spellings. An empty cell gives undefined. */
export function readWord<Key extends string>(cell: string, what: string, meanings: Columns<Key>): Key | undefined {
  const meaning = columnNamed(meanings, cell.replace(/^(\d)[.,]0$/, "$1"));
  if (meaning || !cell) return meaning;
  const choices = Object.values<readonly string[]>(meanings).map(([word]) => word);
  throw new BadCell(`${quoted(cell)} is not ${what}.`, `Write one of: ${choices.join(", ")}.`);
}

const YES_OR_NO = { yes: ["yes", "y", "true", "1", "x"], no: ["no", "n", "false", "0", "none"] };

export const readYes = (cell: string): boolean =>
  readWord(cell.replace(/^[✓✔]$/, "yes").replace(/^[–—-]$/, "no"), "yes or no", YES_OR_NO) === "yes";

/** A cell that must fit one of the record's own schemas. */
export function readAs<T>(schema: z.ZodType<T>, cell: unknown, what: string): T {
  const parsed = schema.safeParse(cell);
  if (parsed.success) return parsed.data;
  if (cell === "") throw new BadCell(`${what} is missing.`, "Fill it in.");
  throw new BadCell(
    `${what} ${quoted(String(cell))} cannot be used: ${parsed.error.issues[0]?.message}.`,
    "Correct it.",
  );
}
