import { momentText } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { PackCover } from "#shared/model/pack-cover.ts";

/** Whether the pack was made on a screen that was out of touch with its server. */
export const mayBeBehind = ({ madeAt, currentAt, unsent }: PackCover): boolean => currentAt < madeAt || unsent > 0;

export function freshnessText(cover: PackCover, zone: string): string {
  const { by, madeAt, currentAt, unsent } = cover;
  const made = `Made by ${by.name} on ${momentText(madeAt, zone)}`;
  if (!mayBeBehind(cover)) return `${made}, from the live record.`;
  const minutes = Math.max(1, Math.ceil((madeAt - currentAt) / MINUTE_MS));
  const own =
    unsent > 0 ? ` It includes ${unsent} ${unsent === 1 ? "entry" : "entries"} that they had not yet sent.` : "";
  return `${made} with no server, from a copy up to ${minutes} min old.${own} Ask what has been written on paper since.`;
}
