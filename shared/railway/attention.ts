import { areasOf } from "#shared/network/lookup.ts";
import { entersAreas } from "#shared/network/track.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import type { Subject } from "#shared/subjects/contract/subject.ts";

export interface AttentionRow extends AttentionItem {
  /** Similar items, collapsed under this row, most pressing first. */
  more: AttentionItem[];
}

/** Alarms, then the priorities of manual 3.1, then what fell due first. */
export const morePressing = (a: AttentionItem, b: AttentionItem): number =>
  Number(!a.alarm) - Number(!b.alarm) || a.priority - b.priority || a.due - b.due || (a.id < b.id ? -1 : 1);

/** What the holder of some areas of a diagram has to do, most pressing first. `areas` are ids, on any diagrams. */
export function attentionOf(subjects: readonly Subject[], outlook: Outlook, areas: readonly string[]): AttentionRow[] {
  const { network, diagram } = outlook;
  const own = areasOf(network, diagram).filter(({ id }) => areas.includes(id));
  if (own.length === 0) return [];
  const items = subjects
    .flatMap((subject) => subject.attention?.(outlook) ?? [])
    .filter(({ spans }) => !spans || entersAreas(network, own, spans))
    .sort(morePressing);

  const rows: AttentionRow[] = [];
  const alike = new Map<string, AttentionRow[]>();
  for (const item of items) {
    const earlier = (item.like && alike.get(item.like.key)) ?? [];
    if (earlier.length >= (item.like?.shown ?? 1)) earlier.at(-1)?.more.push(item);
    else {
      const row = { ...item, more: [] };
      rows.push(row);
      if (item.like) alike.set(item.like.key, [...earlier, row]);
    }
  }
  return rows;
}
