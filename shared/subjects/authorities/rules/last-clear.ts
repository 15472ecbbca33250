import type { Instant } from "#shared/base/units.ts";
import type { Clearance } from "#shared/model/authority.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { verifiedTimes } from "#shared/model/train.ts";
import { contains } from "#shared/network/lookup.ts";
import type { Span } from "#shared/network/network.ts";
import { fouls } from "#shared/network/site.ts";
import { isSpot } from "#shared/network/track.ts";

const latest = <Thing extends { at: Instant }>(things: Thing[]): Thing | undefined =>
  things.reduce<Thing | undefined>((last, thing) => (last && last.at > thing.at ? last : thing), undefined);

/** The last authority to be reported clear of any of a span. */
export const lastClearance = (state: DiagramState, span: Span, of = (_: Clearance) => true): Clearance | undefined =>
  latest(Object.values(state.clearances).filter((clearance) => of(clearance) && fouls(clearance, span)));

/** Manual 5.3.3, 9.2, 14.2.8: the last train to have gone through a span, and the report that put it clear. */
export function lastTrainClear(state: DiagramState, span: Span): { train: string; at: Instant } | undefined {
  const passages = Object.values(state.trains).flatMap((train) =>
    verifiedTimes(train).flatMap((time, index, times) => {
      const before = times[index - 1];
      const left = isSpot(span) && contains(span, time) && time.event !== "arrived";
      const inside = time.line === span.line && span.from < time.metres && time.metres < span.to;
      const crossed =
        before?.line === span.line &&
        time.line === span.line &&
        Math.min(before.metres, time.metres) < span.to &&
        span.from < Math.max(before.metres, time.metres);
      return left || (crossed && !inside) ? { train: train.number, at: time.time } : [];
    }),
  );
  const cleared = lastClearance(state, span, ({ addressee }) => !!addressee.train);
  return latest([...passages, ...(cleared ? [{ train: cleared.addressee.name, at: cleared.at }] : [])]);
}

/** The clearances to carry over midnight: those that no later one wholly covers, and those of running trains. */
export function clearancesStillNeeded(clearances: Record<string, Clearance>, running: (train: string) => boolean) {
  const all = Object.entries(clearances).sort(([, a], [, b]) => b.at - a.at);
  return all.filter(
    ([, old], index) =>
      (old.addressee.train && running(old.addressee.name)) ||
      !all.slice(0, index).some(([, later]) => later.line === old.line && later.from <= old.from && old.to <= later.to),
  );
}
