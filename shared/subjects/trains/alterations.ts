import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { lineText, nameText, slugText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { DAY_MS } from "#shared/base/units.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { findTrain, newTrain, requireTrain, rowOf, type TrainRef, trainText } from "#shared/model/find-train.ts";
import { endingOfRun, hasEndedItsRun } from "#shared/model/train.ts";
import { goesOnThrough } from "#shared/model/train-progress.ts";
import { locate, pointName } from "#shared/network/location.ts";
import { areasOf, lineOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { type RunPoint, TRAIN_KINDS } from "#shared/network/timetable/run.ts";
import { requireControlOf } from "./train-table.ts";

const callSchema = z.object({ line: slugText, place: nameText, arrive: instantText.optional(), depart: instantText });

/** Manual 2.2: Network Access plots in green too, and holds no area. */
function requireMayAlter(situation: Situation, train: TrainRef): void {
  if (!situation.who.roles.includes("planner")) requireControlOf(situation, train);
}

/** The places passed between two calls on one line, timed at an even speed. */
function passedBetween(network: Network, from: RunPoint, to: RunPoint): RunPoint[] {
  const names = `${pointName(network, from)} to ${pointName(network, to)}`;
  if (to.arrive < from.depart) throw invalid("bad-time", `From ${names} the times run backwards.`, "calls");
  if (from.line !== to.line) {
    if (from.place === to.place) return [];
    throw invalid("no-route", `From ${names} the train changes line. Give the junction once on each line.`, "calls");
  }
  return lineOf(network, from.line)
    .places.map((place) => ({ place, share: (place.metres - from.metres) / (to.metres - from.metres) }))
    .filter(({ share }) => share > 0 && share < 1)
    .sort((a, b) => a.share - b.share)
    .map(({ place, share }) => {
      const time = Math.round(from.depart + share * (to.arrive - from.depart));
      return { line: from.line, metres: place.metres, place: place.id, arrive: time, depart: time, timetabled: false };
    });
}

function pointsOf(network: Network, calls: z.output<typeof callSchema>[]): RunPoint[] {
  const points: RunPoint[] = [];
  for (const { line, place, depart, arrive = depart } of calls) {
    if (depart < arrive) throw invalid("bad-time", `At ${place} the train departs before it arrives.`, "calls");
    const call = { place, ...locate(network, line, { place }, "calls"), arrive, depart, timetabled: true };
    const before = points.at(-1);
    points.push(...(before ? passedBetween(network, before, call) : []), call);
  }
  return points;
}

export const plotTrain = command({
  name: "plot-train",
  summary: "Plot an extra train, or an altered timetable for a scheduled one",
  permission: "plan-work",
  forPrograms: true,
  body: z.object({
    train: trainText,
    kind: z.enum(TRAIN_KINDS),
    electric: z.boolean().optional(),
    calls: z.array(callSchema).min(2).max(100),
  }),
  decide({ train: named, kind, electric, calls }, situation) {
    const { network, diagram, now } = situation;
    const points = pointsOf(network, calls);
    const start = points[0]?.depart ?? now;
    const end = points.at(-1)?.arrive ?? now;
    if (start < now - RECORD_LIMITS.factAgeMs || end > now + RECORD_LIMITS.plottedAheadDays * DAY_MS)
      throw invalid("bad-time", `A train can be plotted up to ${RECORD_LIMITS.plottedAheadDays} days ahead.`, "calls");
    const train = findTrain(situation, named, start) ?? newTrain(situation, named, start);
    requireMayAlter(situation, train);
    const run = {
      id: train.id,
      train: train.number,
      serviceDay: dayOf(start, network.timeZone),
      kind,
      electric,
      points,
    };
    if (!goesOnThrough(run, 0, areasOf(network, diagram)))
      throw invalid("off-the-diagram", "That run does not use this diagram.", "calls");
    const row = situation.state.trains[train.id];
    const hasEnded = !!row && (hasEndedItsRun(row) || endingOfRun(row) === "unverified");
    return { fact: { train, run, again: (hasEnded && end > now) || undefined }, id: train.id };
  },
  apply(state, { train, run, again }, entry) {
    Object.assign(rowOf(state, train), { extra: run, revised: entry.n }, again && { plottedAgain: entry.n });
  },
  describe({ run: { kind, electric, points } }, { network, time }) {
    const ends = [points[0], points.at(-1)].map(
      (end, last) => end && `${pointName(network, end)} ${time(last ? end.arrive : end.depart)}`,
    );
    return { action: "Train plotted", details: [ends.join(" to "), kind, electric && "electric"] };
  },
});

export const cancelTrain = command({
  name: "cancel-train",
  summary: "Cancel a train, or the rest of its run",
  permission: "plan-work",
  forPrograms: true,
  body: z.object({ train: trainText, reason: lineText }),
  decide(body, situation) {
    const train = requireTrain(situation, body.train);
    requireMayAlter(situation, train);
    if (situation.state.trains[train.id]?.cancelled)
      throw invalid("already-cancelled", `Train ${train.number} is already cancelled.`, "train");
    return { fact: { train, reason: body.reason }, id: train.id };
  },
  apply(state, { train, reason }, { n }) {
    Object.assign(rowOf(state, train), { cancelled: { reason, entry: n }, revised: n });
  },
  describe: ({ reason }) => ({ action: "Train cancelled", details: reason }),
});

export const reinstateTrain = command({
  name: "reinstate-train",
  summary: "Run a cancelled train after all",
  permission: "plan-work",
  forPrograms: true,
  body: z.object({ train: trainText }),
  decide(body, situation) {
    const train = requireTrain(situation, body.train);
    requireMayAlter(situation, train);
    if (!situation.state.trains[train.id]?.cancelled)
      throw invalid("not-cancelled", `Train ${train.number} is not cancelled.`, "train");
    return { fact: { train }, id: train.id };
  },
  apply(state, fact, entry) {
    delete Object.assign(rowOf(state, fact.train), { reinstated: true, revised: entry.n }).cancelled;
  },
  describe: () => ({ action: "Train reinstated" }),
});
