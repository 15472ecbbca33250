import { HISTORY_LIMITS } from "#shared/base/limits/history.ts";

/** As many items as fit in one answer, and at least one, with the position at which the next page starts. */
export function paginate<T>(
  items: readonly T[],
  from: number,
  textOf: (item: T) => string,
): { page: T[]; next?: number } {
  const rest = items.slice(from);
  let bytes = 0;
  const over = rest.findIndex((item, i) => {
    // Lambda counts the answer as a JSON string, in which each quotation mark is two bytes.
    bytes += Buffer.byteLength(JSON.stringify(textOf(item)));
    return i > 0 && bytes > HISTORY_LIMITS.bytesInAnswer;
  });
  return over < 0 ? { page: rest } : { page: rest.slice(0, over), next: from + over };
}
