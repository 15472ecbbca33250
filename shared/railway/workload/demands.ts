import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { standingWork, type WorkKindId, workTitle } from "#shared/model/planned-work.ts";
import { lastTime } from "#shared/model/train.ts";
import { journeyWords } from "#shared/model/train-words.ts";
import { areasAlong, areasAt, areasOf, nameIn, spanBetween } from "#shared/network/lookup.ts";
import type { Area, Network, Span } from "#shared/network/network.ts";
import type { Forecast } from "#shared/planning/forecast.ts";
import { carriesPassengers } from "#shared/planning/projection.ts";
import type { Priority } from "#shared/subjects/contract/attention.ts";
import { expectedCrossings } from "./expected-crossings.ts";
import type { DiagramNow, Survey } from "./survey.ts";
import { type Demand, firstPeriodAt, PERIOD_MS, PERIODS } from "./workload.ts";

/** Minutes of a controller's time. They are Plotline's own estimates, and docs/ncm.md repeats them. */
const MINUTES = {
  trainAnHour: { metro: 1.5, signalled: 3, byAuthority: 6 },
  crossing: 2,
  authority: { anHour: 3, toClear: 2 },
  work: { toStart: 6, anHour: 2, toClear: 3 },
};

/** Manual 3.1. A line that is impassable is a major block of line, and rusty rail is a matter of safety. */
const WORK_PRIORITIES: Record<WorkKindId, Priority> = {
  "rusty-rail": 1,
  "points-secured": 2,
  "line-impassable": 3,
  mtmv: 5,
  mis60: 5,
  isolation: 5,
  outage: 5,
  "track-warrant": 6,
  "compulsory-stop": 6,
  "level-crossing": 6,
};

/** Gathers one demand's minutes by area and period. */
class Tally {
  readonly minutes: Demand["minutes"] = {};
  private readonly start: Instant;

  constructor(now: Instant) {
    this.start = firstPeriodAt(now);
  }

  /** Minutes in several areas are divided among them, so a desk that has them all counts the minutes once. */
  at(areas: readonly Area[], time: Instant, minutes: number): this {
    const period = Math.floor((time - this.start) / PERIOD_MS);
    if (period < 0 || period >= PERIODS || minutes <= 0) return this;
    for (const { id } of areas) {
      const periods = this.minutes[id] ?? Array<number>(PERIODS).fill(0);
      periods[period] = (periods[period] ?? 0) + minutes / areas.length;
      this.minutes[id] = periods;
    }
    return this;
  }

  during(areas: readonly Area[], from: Instant, until: Instant, minutesAnHour: number): this {
    for (let start = this.start; start < this.start + PERIODS * PERIOD_MS; start += PERIOD_MS) {
      const sharedMs = Math.min(until, start + PERIOD_MS) - Math.max(from, start);
      this.at(areas, start, (sharedMs / HOUR_MS) * minutesAnHour);
    }
    return this;
  }
}

function trainRate(network: Network, { run }: Forecast, span: Span): number {
  const systems = network.lines.find(({ id }) => id === span.line)?.systems ?? [];
  if (systems.some(({ from, to, system }) => system !== "automatic" && from < span.to && span.from < to))
    return MINUTES.trainAnHour.byAuthority;
  return MINUTES.trainAnHour[run.kind === "metro" ? "metro" : "signalled"];
}

function trainDemand({ network, now }: Survey, forecast: Forecast): Demand {
  const { run, train, spots } = forecast;
  const tally = new Tally(now);
  for (const [index, to] of spots.entries()) {
    const from = spots[index - 1];
    if (from?.line !== to.line) continue;
    const span = spanBetween(to.line, from.metres, to.metres);
    tally.during(areasAlong(network.areas, span), from.time, to.time, trainRate(network, forecast, span));
  }
  const from = spots[0]?.time ?? now;
  return {
    id: run.id,
    kind: "train",
    title: `Train ${run.train}, ${journeyWords(network, run)}`,
    priority: carriesPassengers(run) ? 3 : 4,
    from,
    minutes: tally.minutes,
    toCome: from > now && !(train && lastTime(train)),
  };
}

function authorityDemands({ network, now }: Survey, { id: diagram, state }: DiagramNow): Demand[] {
  return standingAuthorities(state).map((authority) => {
    const areas = areasAlong(areasOf(network, diagram), spanOf(authority));
    // An authority that is overdue, or has no time, is taken to need the next half hour.
    const expected = authority.clearBy ?? authority.course?.at(-1)?.time ?? now;
    const from = authority.prepared.at;
    const until = expected > now ? expected : now + PERIOD_MS;
    const { anHour, toClear } = MINUTES.authority;
    const { minutes } = new Tally(now).during(areas, from, until, anHour).at(areas, until, toClear);
    return {
      id: `${diagram}/${authority.id}`,
      kind: "authority",
      title: titleOf(authority),
      priority: 2,
      from,
      minutes,
    };
  });
}

function workDemands({ network, now }: Survey, { id: diagram, state }: DiagramNow): Demand[] {
  return standingWork(state).map((work) => {
    const { id, from, until } = work;
    const areas = areasAlong(areasOf(network, diagram), work.site.span);
    const { toStart, anHour, toClear } = MINUTES.work;
    const { minutes } = new Tally(now)
      .at(areas, from, toStart)
      .during(areas, from, until, anHour)
      .at(areas, until, toClear);
    const line = nameIn(network.lines, work.site.span.line);
    const title = `${workTitle(work)}, ${line}`;
    const priority = WORK_PRIORITIES[work.kind];
    return { id, kind: "work", title, priority, from, minutes, toCome: from > now, diagram };
  });
}

/** All that will take a controller's time in the next four hours, anywhere on the network. */
export function demandsOf(survey: Survey): Demand[] {
  const { network, now, diagrams, forecasts } = survey;
  const start = firstPeriodAt(now);
  const soon = forecasts.filter(
    ({ spots }) => (spots[0]?.time ?? 0) < start + PERIODS * PERIOD_MS && (spots.at(-1)?.time ?? 0) > start,
  );
  const crossings = expectedCrossings(network, soon).map(
    ({ runs, at }): Demand => ({
      id: runs.map(({ id }) => id).join("×"),
      kind: "crossing",
      title: `${runs[0].train} crosses ${runs[1].train}`,
      priority: runs.some(carriesPassengers) ? 3 : 4,
      from: at.time,
      minutes: new Tally(now).at(areasAt(network.areas, at), at.time, MINUTES.crossing).minutes,
      between: runs.map(({ id }) => id),
    }),
  );
  return [
    ...soon.map((forecast) => trainDemand(survey, forecast)),
    ...crossings,
    ...diagrams.flatMap((diagram) => [...authorityDemands(survey, diagram), ...workDemands(survey, diagram)]),
  ].filter(({ minutes }) => Object.keys(minutes).length > 0);
}
