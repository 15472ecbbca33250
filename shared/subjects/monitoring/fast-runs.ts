import { memoize } from "#shared/base/memoize.ts";
import { HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import { goodTimes, runOf, type Train, type TrainTime } from "#shared/model/train.ts";
import { pointName } from "#shared/network/location.ts";
import { spanBetween } from "#shared/network/lookup.ts";
import type { Network, Span } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { carriesPassengers } from "#shared/planning/projection.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { callsTo, contactMade } from "./calls.ts";

/** Manual 31 says "appreciably". Ours: this much over line speed, after a minute's grace for times in whole minutes. */
const APPRECIABLY = 1.15;
const ROUNDING_MS = MINUTE_MS;

function fastestMs(network: Network, span: Span, passenger: boolean): number {
  const speeds = network.lines.find(({ id }) => id === span.line)?.speeds ?? [];
  return speeds.reduce((ms, { from, to, passengerKmh, freightKmh }) => {
    const metres = Math.max(0, Math.min(to, span.to) - Math.max(from, span.from));
    return ms + (metres / 1000 / (passenger ? passengerKmh : freightKmh)) * HOUR_MS;
  }, 0);
}

interface FastRun {
  from: TrainTime;
  to: TrainTime;
  span: Span;
  allowedMs: number;
}

const fastRunsOf = memoize((train: Train, run: Run | undefined, network: Network): FastRun[] => {
  const kind = train.details?.kind ?? run?.kind;
  // The answer to a question is no timing.
  const times = goodTimes(train).filter(({ confirmed }) => !confirmed);
  return times.flatMap((to, index) => {
    const from = times[index - 1];
    if (from?.line !== to.line) return [];
    const span = spanBetween(to.line, from.metres, to.metres);
    const allowedMs = fastestMs(network, span, !kind || carriesPassengers({ kind }));
    return (to.time - from.time + ROUNDING_MS) * APPRECIABLY < allowedMs ? { from, to, span, allowedMs } : [];
  });
});

/** Manual 31. The item stands until one of the times is struck through, or the call is recorded. */
export const fastRunItems = ({ state, network, schedule }: Outlook): AttentionItem[] =>
  Object.values(state.trains).flatMap((train) =>
    fastRunsOf(train, runOf(train, schedule), network).flatMap(({ from, to, span, allowedMs }): AttentionItem | [] => {
      const inked = Math.max(from.entry, to.entry);
      if (callsTo(state, train.id).some((call) => call.reason === "speed" && call.entry > inked)) return [];
      const [took, allowed] = [to.time - from.time, allowedMs].map((ms) => Math.round(ms / MINUTE_MS));
      const section = `${pointName(network, from)} to ${pointName(network, to)}`;
      return {
        id: `speed/${train.id}/${inked}`,
        priority: 2,
        text: `${train.number} ran ${section} in ${took} min; at line speed it takes ${allowed}`,
        action: "Correct the time, or call the Operator and the NCM",
        about: train.id,
        spans: [span],
        due: to.time,
        settle: contactMade(train.id, "speed", "Both called"),
        like: { key: "speed", name: train.number, shown: 2 },
      };
    }),
  );
