import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { shortListText } from "#shared/base/words.ts";

/** Rows are numbered as a spreadsheet shows them, from 1. */
export interface Where {
  file: string;
  row?: number;
}

/** An error stops the import. A warning says what was left out or assumed. */
export interface ImportProblem extends Where {
  severity: "error" | "warning";
  message: string;
  remedy: string;
}

/** An importer's result. `value` is there only if no problem is an error. */
export interface ImportOutcome<T> {
  value?: T;
  problems: ImportProblem[];
  /** How the files were read, where that needs no action. */
  notes: string[];
}

/** What to do about a problem. Where that is to give an option, the page and the command line each have their words. */
type Remedy = string | { page: string; commandLine: string };

/** Where an import reports its progress and problems. */
export interface ImportObserver {
  /** Remedies name the administration page's fields, not the command line's flags. */
  onPage?: boolean;
  onStep?(doing: string): void;
  /** How much of a file has been read, in whole per cent. */
  onRead?(file: string, percent: number): void;
}

export const withTemplate = (what: "network" | "timetable", remedy: string): Remedy => ({
  page: `${remedy} The template shows the form.`,
  commandLine: `${remedy} \`plotline export template ${what}\` shows the form.`,
});

/** An error past which nothing more can be read. */
export class Unreadable extends Error {
  constructor(
    readonly where: Where,
    message: string,
    readonly remedy: Remedy,
  ) {
    super(message);
  }
}

/** Thrown by a cell's reader, which does not know where the cell is. */
export class BadCell extends Error {
  constructor(
    message: string,
    readonly remedy: Remedy,
  ) {
    super(message);
  }
}

const LONGEST_QUOTE = 60;

/** Text from a file, quoted and cut short for a message. */
export const quoted = (text: string): string =>
  `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;

const LONGEST_MESSAGE = 800;

/** A name or an id from a file may be of any length. The cause is at one end of the message or the other. */
const abridged = (text: string): string =>
  text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE / 2)}…${text.slice(-LONGEST_MESSAGE / 2)}` : text;

/** 1 train, 2,000 trains */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** A, B, C and 4 more */
export const someOf = (names: readonly string[], most = 5): string => shortListText(names, most);

export const pastImportLimit = (where: Where, what: string, most: number, unit: string): Unreadable =>
  new Unreadable(
    where,
    `${what} is past the limit of ${unit === "byte" ? `${(most / 1e6).toLocaleString("en")} MB` : counted(most, unit)}.`,
    "Import only the part that runs on this railway, or split it into several timetables.",
  );

/** For a row of a CSV file or a sheet. */
export const tooManyCells = () =>
  new BadCell("The row has more cells than the header.", "Put quotation marks around any cell that holds a comma.");

/** Collects an import's errors, warnings and notes, so that they can all be fixed in one go. */
export class ImportLog {
  private readonly listed = { error: [] as ImportProblem[], warning: [] as ImportProblem[] };
  private readonly found = { error: 0, warning: 0 };
  private readonly notes = new Set<string>();

  constructor(readonly onPage = false) {}

  get errors(): number {
    return this.found.error;
  }

  error(where: Where, message: string, remedy: Remedy): void {
    this.add("error", where, message, remedy);
  }

  report(where: Where, { message, remedy }: BadCell | Unreadable): void {
    this.error(where, message, remedy);
  }

  warn(where: Where, message: string, remedy: Remedy): void {
    this.add("warning", where, message, remedy);
  }

  note(text: string): void {
    this.notes.add(abridged(text));
  }

  /** The result of `read`. If it throws a `BadCell`, that is logged as an error and the result is undefined. */
  attempt<T>(where: Where, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      this.report(where, error);
      return undefined;
    }
  }

  async outcome<T>(work: () => Promise<T | undefined>): Promise<ImportOutcome<T>> {
    const value = await work().catch((error: unknown) => {
      if (!(error instanceof Unreadable)) throw error;
      this.report(error.where, error);
      return undefined;
    });
    const problems = [...this.listed.error, ...this.listed.warning];
    const unlisted = this.found.error + this.found.warning - problems.length;
    if (unlisted > 0) this.note(`${counted(unlisted, "more problem")} did not fit in this list.`);
    return { ...(this.errors === 0 && { value }), problems, notes: [...this.notes] };
  }

  private add(severity: ImportProblem["severity"], { file, row }: Where, message: string, given: Remedy): void {
    const remedy = typeof given === "string" ? given : given[this.onPage ? "page" : "commandLine"];
    if (++this.found[severity] <= IMPORT_LIMITS.problemsListed)
      this.listed[severity].push({ severity, file, row, message: abridged(message), remedy: abridged(remedy) });
  }
}
