import { z } from "zod";
import { type ClosingLine, closingLineSchema, signedText } from "./closing-line.ts";
import { ENTRY_FORMAT, type Entry, hashOf, NO_HASH } from "./entry.ts";

/** What is wrong with an exported record, naming the first bad entry. */
export class BrokenRecord extends Error {}

export type SignatureCheck = (text: string, signature: string, key: string) => boolean;

const chainFields = z.looseObject({
  format: z.int(),
  record: z.string(),
  n: z.int(),
  day: z.string(),
  position: z.int(),
  previous: z.string(),
  hash: z.string(),
});
const isEntry = (value: unknown): value is Entry => chainFields.safeParse(value).success;

function parseLine(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function faultOf(entry: Entry, last: Entry | undefined): string | undefined {
  const { n } = entry;
  if (entry.format !== ENTRY_FORMAT) return `Entry ${n} is in a format that this release does not know.`;
  if (hashOf(entry) !== entry.hash) return `Entry ${n} has been changed: its hash does not match its content.`;
  if (!last) {
    if (entry.position > 0) return `Entry ${n - entry.position} is missing or out of order: the day starts at ${n}.`;
    return n === 1 && entry.previous !== NO_HASH ? "Entry 1 follows another, and none comes before it." : undefined;
  }
  if (n <= last.n) return `Entry ${n} is repeated or out of order: it follows entry ${last.n}.`;
  if (n > last.n + 1) return `Entry ${last.n + 1} is missing or out of order: entry ${n} follows entry ${last.n}.`;
  if (entry.previous !== last.hash) return `Entry ${last.n} has been changed: entry ${n} names another hash for it.`;
  if (entry.record !== last.record || entry.day !== last.day) return `Entry ${n} belongs to another diagram or day.`;
  return undefined;
}

function closingFault({ closing, signature, key }: ClosingLine, last: Entry | undefined, check: SignatureCheck) {
  if (!check(signedText(closing), signature, key)) return "The closing line has been changed: its signature is wrong.";
  const count = last ? last.position + 1 : 0;
  const counts = `the closing line counts ${closing.count} entries, and there are ${count}`;
  if (count < closing.count) return `${last ? `Entry ${last.n + 1}` : "The first entry"} is missing: ${counts}.`;
  if (!last) return undefined;
  if (count > closing.count) return `Entry ${last.n - count + closing.count + 1} was added: ${counts}.`;
  if (last.hash !== closing.head)
    return `Entry ${last.n} or one before it has been changed: it is not what was signed.`;
  if (last.record !== closing.diagram || last.day !== closing.day) return "The closing line is another sheet's.";
  return undefined;
}

/** Checks one day's export, a line at a time. `each` sees every entry that is sound so far. */
export async function verifyRecord(
  lines: AsyncIterable<string> | Iterable<string>,
  check: SignatureCheck,
  each: (entry: Entry) => void = () => {},
): Promise<ClosingLine> {
  let last: Entry | undefined;
  let closed: ClosingLine | undefined;
  let number = 0;
  const broken = (fault: string) => new BrokenRecord(`${fault} (line ${number})`);

  for await (const line of lines) {
    number++;
    const text = line.trim();
    if (text === "") continue;
    if (closed) throw broken("Something follows the closing line.");
    const value = parseLine(text);
    if (isEntry(value)) {
      const fault = faultOf(value, last);
      if (fault) throw broken(fault);
      each(value);
      last = value;
      continue;
    }
    closed = closingLineSchema.safeParse(value).data;
    if (!closed) throw broken(last ? `Entry ${last.n + 1} cannot be read.` : "This is not a Plotline record.");
    const fault = closingFault(closed, last, check);
    if (fault) throw broken(fault);
  }
  if (closed) return closed;
  throw new BrokenRecord(
    last ? `The record is cut off after entry ${last.n}: it has no closing line.` : "The file is empty.",
  );
}
