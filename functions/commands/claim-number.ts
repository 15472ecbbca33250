import { Refusal } from "#shared/base/refusal.ts";
import type { Series } from "#shared/subjects/authorities/rules/numbering.ts";
import type { WorkingTable } from "../store/working-table.ts";

/** More than a whole range of SWA numbers. */
const MAX_TRIES = 1100;

/** Claims a series' next number by conditional write. After a crash the number is skipped, and never given twice. */
export async function claimNumber(table: WorkingTable, series: Series, authority: string): Promise<number> {
  const partition = `numbers/${series.name}`;
  // Only a hint of where to start: a stale one costs some failed writes.
  const hint = { partition, sort: "next" };
  const start = Math.max(series.from, (await table.get(hint))?.json<{ count: number }>().count ?? 0);
  for (let count = start; count < start + MAX_TRIES; count++) {
    const number = series.numberAt(count);
    if (number === undefined) continue;
    if (!(await table.put({ partition, sort: String(count) }, { authority }, { onlyIfAbsent: true }))) continue;
    await table.put(hint, { count: count + 1 });
    return number;
  }
  throw new Refusal(503, "busy", "No number could be claimed for it. Withdraw it and prepare it again.");
}
