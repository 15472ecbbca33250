import { nameText, slugText, TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { digestOf } from "#shared/ledger/entry.ts";
import { didYouMean, plainName } from "#shared/network/names.ts";
import type { Line, Span } from "#shared/network/network.ts";
import { kilometreReader } from "../cells/numbers.ts";
import { readAs } from "../files/word-cells.ts";
import { BadCell, type ImportLog, quoted, type Where } from "../import-log.ts";
import type { Tables } from "./tables.ts";

export interface Named {
  id: string;
  name: string;
}

/** "Te Kauwhata" is te-kauwhata. A name with letters that a slug cannot have is told apart by a digest. */
export function idFrom(name: string): string {
  const plain = plainName(name).replaceAll(" ", "-");
  if (slugText.safeParse(plain).success) return plain;
  const spelt = plain.replace(/[^a-z0-9-]/g, "").slice(0, TEXT_LIMITS.id / 2);
  return `${spelt}-${digestOf([plain || name]).slice(0, 6)}`.replace(/^-+/, "");
}

export function readNamed(name: string, id: string, what: string): Named {
  return {
    name: readAs(nameText, name, `The ${what}'s name`),
    id: id ? readAs(slugText, id, `The ${what}'s id`) : idFrom(name),
  };
}

/** The thing that a cell names, by its id or its name. */
export const findNamed = <T extends Named>(things: readonly T[], cell: string): T | undefined => {
  const plain = plainName(cell);
  return things.find(({ id }) => id === cell) ?? things.find(({ name }) => plainName(name) === plain);
};

export function requireNamed<T extends Named>(things: readonly T[], cell: string, what: string, within = ""): T {
  const found = findNamed(things, cell);
  if (found) return found;
  if (!cell) throw new BadCell(`The ${what} is missing.`, "Fill it in.");
  const names = things.map(({ name }) => name);
  throw new BadCell(
    `There is no ${what} ${quoted(cell)}${within}.`,
    `Add it, or correct the name.${didYouMean(cell.slice(0, TEXT_LIMITS.name), names)}`,
  );
}

/** A railway of one line need not name it. */
export const requireLine = (lines: readonly Line[], cell: string): Line =>
  lines.length === 1 && !cell && lines[0] ? lines[0] : requireNamed(lines, cell, "line");

export const requirePlace = (line: Line, cell: string) =>
  requireNamed(line.places, cell, "place", ` on the ${line.name}`);

/** The state of one network import. It keeps each thing's row, for faults that show only in the whole network. */
export class NetworkReader {
  readonly rowOf = new Map<object, Where>();
  readonly metresIn: (cell: string) => number;

  constructor(
    readonly tables: Tables,
    readonly log: ImportLog,
  ) {
    const limits = [...tables.lines, ...tables.areas].flatMap(({ from, to }) => [from, to]);
    this.metresIn = kilometreReader([...[...tables.places, ...tables.signalsAndPoints].map(({ km }) => km), ...limits]);
  }

  /** Notes that `thing` came from this row. */
  from<T extends object>({ file, row }: Where, thing: T): T {
    this.rowOf.set(thing, { file, row });
    return thing;
  }

  /** A row's part of a line. Each limit is a place or a kilometre, and a blank is the line's end. */
  stretch(line: Line, cells: { from: string; to: string }): Omit<Span, "line"> {
    const limit = (cell: string, end: number) => {
      if (!cell) return line.places.at(end)?.metres ?? 0;
      return /^[\d., +]+(km)?$/i.test(cell) ? this.metresIn(cell) : requirePlace(line, cell).metres;
    };
    const from = limit(cells.from, 0);
    const to = limit(cells.to, -1);
    return { from: Math.min(from, to), to: Math.max(from, to) };
  }
}
