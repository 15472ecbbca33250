import { memoizeByText } from "#shared/base/memoize.ts";
import type { Facet } from "#shared/model/entry-words.ts";
import { plainName } from "../network/names.ts";
import type { EntryLine } from "./entry-lines.ts";

const wordsOf = (text: string) => plainName(text).split(" ").filter(Boolean);

/** A number must be whole, so that train 23 is not train 231. A name may be begun and left unfinished. */
const hasWord = (words: readonly string[], wanted: string) =>
  words.some((word) => (/\d/.test(wanted) ? word === wanted : word.startsWith(wanted)));

/** Searches without regard to case, macrons or punctuation. With no facet it reads all of each line. */
export function searcher(lines: readonly EntryLine[]): (typed: string, facet?: Facet) => readonly EntryLine[] {
  const split = memoizeByText(wordsOf);
  const namesOf = (line: EntryLine, facet?: Facet): string[][] => {
    if (facet) return line.tags.flatMap(([kind, name]) => (kind === facet ? [split(name)] : []));
    const texts = [line.action, line.subject?.title ?? "", line.particulars, line.desk];
    return [[...texts, ...line.tags.map(([, name]) => name)].flatMap(split)];
  };
  return (typed, facet) => {
    const wanted = wordsOf(typed);
    if (wanted.length === 0 && !facet) return lines;
    return lines.filter((line) => namesOf(line, facet).some((words) => wanted.every((one) => hasWord(words, one))));
  };
}
