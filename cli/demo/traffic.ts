import { toInstantText } from "#shared/base/time/schemas.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import { isForTrain, standingAuthorities } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { holds } from "#shared/model/duty.ts";
import { routeOf } from "#shared/model/presence/booked-route.ts";
import { leadsOnto, needsAuthority } from "#shared/model/presence/permitted.ts";
import { lastTime, type TrainEvent } from "#shared/model/train.ts";
import { areasAt, areasOf } from "#shared/network/lookup.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { project } from "#shared/planning/projection.ts";
import { order } from "#shared/railway/commands.ts";
import { roadAtCall } from "./roads.ts";

/** Short of the 15 minutes after which a position is stale (manual 2.1). */
const LONGEST_GAP_MS = 12 * MINUTE_MS;

/** A pseudo-random number that is the same for a run on every start of the demo. */
const seedOf = (run: Run) => [...run.id].reduce((seed, letter) => (seed * 31 + letter.charCodeAt(0)) % 9973, 7);

/** Trains that cross are late by much the same, so that their crossings still work. */
const lateMs = (run: Run) => (run.kind === "metro" ? seedOf(run) % 3 : 2) * MINUTE_MS;

function eventsOf(run: Run) {
  return run.points.flatMap((point, index) => {
    const first = index === 0;
    const last = index === run.points.length - 1;
    const stands = point.depart - point.arrive >= (run.kind === "metro" ? 2 * MINUTE_MS : 1);
    const events: [TrainEvent, Instant][] = [];
    if (last || (stands && !first)) events.push(["arrived", point.arrive]);
    const departs = first || stands || (point.timetabled && run.kind === "metro");
    if (!last) events.push([departs ? "departed" : "passed", point.depart]);
    return events.map(([event, time]) => ({ point, index, event, time: time + lateMs(run) }));
  });
}

function consistOf(run: Run) {
  const seed = seedOf(run);
  if (run.kind === "passenger")
    return { locomotives: `DFB ${7000 + (seed % 300)}`, lengthMetres: 140, aboard: 40 + (seed % 120) };
  return {
    locomotives: `DL ${9000 + (seed % 700)}`,
    tonnes: 600 + 10 * (seed % 90),
    lengthMetres: 300 + 5 * (seed % 30),
    aboard: 1,
  };
}

export const heldAreas = (situation: Situation) =>
  areasOf(situation.network, situation.diagram).filter((area) => holds(situation, area));

type RunEvent = ReturnType<typeof eventsOf>[number];

/** A metro controller inks a train's ends and a place or two between, not every platform. */
function worthInking(events: RunEvent[]): RunEvent[] {
  const inked: RunEvent[] = [];
  for (const [index, one] of events.entries()) {
    const gapMs = (events[index + 1]?.time ?? Infinity) - (inked.at(-1)?.time ?? -Infinity);
    if (one.index % 3 === 0 || gapMs > LONGEST_GAP_MS) inked.push(one);
  }
  return inked;
}

/** When a train can do this: no sooner than it is given any written authority that it needs to go on. */
function whenAllowed({ state, network }: Situation, run: Run, { point, event, time }: RunEvent): Instant | undefined {
  const step = routeOf(run, network).find((one) => samePoint(one.step.from, point))?.step;
  if (event === "arrived" || !step || !needsAuthority(network, step)) return time;
  const own = standingAuthorities(state).find(
    (one) => one.issued && isForTrain(one, run.train) && leadsOnto(one, step),
  );
  return own?.issued && Math.max(time, own.issued.at);
}

/** Reports of the train times due since `since` on the areas that the sender holds, as if the trains ran to plan. */
export function demoTraffic(situation: Situation, since: Instant): Order[] {
  const { state, schedule, now } = situation;
  const held = heldAreas(situation);
  const about = schedule.filter(
    ({ points }) => (points[0]?.depart ?? now) <= now && (points.at(-1)?.arrive ?? 0) + 5 * MINUTE_MS > since,
  );
  return about.flatMap((run) => {
    const train = state.trains[run.id];
    if (train?.cancelled || train?.finished) return [];
    const last = train && lastTime(train);
    const [next] = project(run, train);
    const onHeld = eventsOf(run).filter(({ point }) => areasAt(held, point).length > 0);
    const due = (run.kind === "metro" ? worthInking(onHeld) : onHeld).filter(
      ({ time, index }) => time <= now && time > (last?.time ?? since) && index >= (next?.index ?? index),
    );
    const reports: Order[] = [];
    for (const one of due) {
      const { point, event, index } = one;
      const time = whenAllowed(situation, run, one);
      if (time === undefined) break;
      const track = event === "arrived" ? roadAtCall(situation, run, index) : undefined;
      const position = { line: point.line, at: { place: point.place }, event, track };
      reports.push(order("report-train", { train: run.id, ...position, time: toInstantText(time) }));
    }
    const described = reports.length > 0 && !train?.details && run.kind !== "metro";
    return described ? [...reports, order("describe-train", { train: run.id, ...consistOf(run) })] : reports;
  });
}
