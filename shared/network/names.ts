import { distance } from "fastest-levenshtein";

/** A name as people type it: without macrons, case or punctuation. */
export const plainName = (name: string): string =>
  name
    .normalize("NFKD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

/** The name that `typed` was most likely meant to be, if any is close. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  const wanted = plainName(typed);
  let nearest: string | undefined;
  let fewestSlips = Math.max(2, wanted.length / 2);
  for (const name of names) {
    const plain = plainName(name);
    const slips = Math.min(distance(wanted, plain), distance(wanted, plain.slice(0, wanted.length)) + 0.5);
    if (slips < fewestSlips) {
      nearest = name;
      fewestSlips = slips;
    }
  }
  return nearest;
}

/** A sentence to follow "There is no ...", or nothing. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const nearest = nearestName(typed, names);
  return nearest ? ` Did you mean ${nearest}?` : "";
}
