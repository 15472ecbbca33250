import { Refusal } from "#shared/base/refusal.ts";
import type { ImportOutcome, ImportProblem } from "#shared/import/import-log.ts";

/** An import's result. `--json` prints all of it but `summary`. */
interface ImportReport extends Omit<ImportOutcome<never>, "value"> {
  summary: string[];
}

/** Text from a file must not be able to send control codes to the terminal. */
const printable = (line: string) => line.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");

function linesOf({ severity, file, row, message, remedy }: ImportProblem): string[] {
  return [
    `${severity === "error" ? "Error" : "Warning"}: ${file}${row ? `, row ${row}` : ""}: ${message}`,
    `  ${remedy}`,
  ];
}

/** Progress is for a person, so it stays out of pipes and logs. */
export function showStep(doing: string): void {
  if (process.stderr.isTTY) console.error(`${doing}...`);
}

/** One line, written over as the file is read and rubbed out at its end. */
export function showRead(file: string, percent: number): void {
  if (process.stderr.isTTY) process.stderr.write(`\x1b[K${percent < 100 ? `  ${printable(file)} ${percent}%\r` : ""}`);
}

/** Prints what `work` reports, and fails the command if that has an error. A refusal is one more problem. */
export async function reportImport<R extends ImportReport>(
  file: string,
  json: boolean | undefined,
  emptyResult: object,
  work: () => Promise<R>,
): Promise<void> {
  const { summary, ...result } = await work().catch((error: unknown): ImportReport => {
    if (!(error instanceof Refusal)) throw error;
    const remedy = error.extras.remedy ?? "";
    const problem: ImportProblem = { severity: "error", file, message: error.message, remedy };
    return { ...emptyResult, problems: [problem], notes: [], summary: [] };
  });
  const failed = result.problems.some(({ severity }) => severity === "error");
  if (failed) process.exitCode = 1;
  if (json) return console.log(JSON.stringify(result, undefined, 2));
  for (const line of result.problems.flatMap(linesOf)) if (line.trim()) console.error(printable(line));
  for (const line of [...result.notes, ...(failed ? ["Nothing was stored."] : summary)]) console.log(printable(line));
}
