import type { Instant } from "#shared/base/units.ts";
import { spanBetween } from "#shared/network/lookup.ts";
import type { Span } from "#shared/network/network.ts";
import { fouls } from "#shared/network/site.ts";
import type { Spot } from "#shared/network/timetable/run.ts";

/** A train's way over a length of track. */
export interface Passage {
  /** Where and when it gets there. */
  enters: Spot;
  leaves: Instant;
  /** Towards higher meterages. */
  rising: boolean;
}

/** A way's first passage over a span, if it has one. A train that `hasLeft` its first spot is past whatever is there. */
export function passageOver(way: readonly Spot[], span: Span, hasLeft = false): Passage | undefined {
  let passage: Passage | undefined;
  for (let index = 1; index < way.length; index++) {
    const a = way[index - 1];
    const b = way[index];
    if (!a || !b || a.metres === b.metres) continue;
    const behind = hasLeft && index === 1 && span.from === span.to && span.from === a.metres;
    if (behind || a.line !== b.line || a.line !== span.line || !fouls(spanBetween(a.line, a.metres, b.metres), span)) {
      if (passage) break;
      continue;
    }
    const within = (metres: number) => Math.min(span.to, Math.max(span.from, metres));
    const timeAt = (metres: number) =>
      Math.round(a.time + ((b.time - a.time) * (metres - a.metres)) / (b.metres - a.metres));
    const enters = { line: a.line, metres: within(a.metres), time: timeAt(within(a.metres)) };
    passage = { enters, rising: b.metres > a.metres, ...passage, leaves: timeAt(within(b.metres)) };
  }
  return passage;
}
