import { memoizePair } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import { labelAt, type Mark, type MarkGroup, type MarkSource } from "#shared/drawing/mark.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { standingWork, WORK_KINDS } from "#shared/model/planned-work.ts";
import { scheduledRun, type Train } from "#shared/model/train.ts";
import type { Site } from "#shared/network/site.ts";
import type { Run, Spot } from "#shared/network/timetable/run.ts";
import { passageOver } from "#shared/planning/passage.ts";
import { wholeWay } from "#shared/planning/whole-way.ts";

export const orangeNumber = (number: string, at: Spot): Mark =>
  labelAt(at, [{ text: number, ink: "black", size: "strong", highlight: "orange" }], "condition", "left");

const groupOf = memoizePair(
  (way: Spot[], site: Site, id: string, number: string, from: Instant, until: Instant): MarkGroup | [] => {
    const passage = passageOver(way, site.span);
    if (!passage || passage.leaves < from || passage.enters.time >= until) return [];
    const description = `It is electric, and its line enters the isolation at ${site.name}.`;
    return { id, title: `Train ${number}`, description, marks: [orangeNumber(number, passage.enters)] };
  },
);

/** Manual 2.4, 27: the number of an electric train is highlighted orange where its line meets an isolation. */
export const isolationMarks: MarkSource = ({ state, runs }) => {
  const isolations = [
    ...Object.values(state.conditions).flatMap(({ kind, site, from, cleared, struck }) =>
      CONDITION_KINDS[kind].dead && site && !struck ? { site, from, until: cleared?.at ?? Infinity } : [],
    ),
    ...standingWork(state).filter(({ kind }) => WORK_KINDS[kind].dead),
  ];
  if (isolations.length === 0) return [];
  const journeys: (Run | Train)[] = [...runs.filter(({ id }) => !state.trains[id]), ...Object.values(state.trains)];
  return journeys.flatMap((journey) => {
    const train = "times" in journey ? journey : undefined;
    const run = train?.extra ?? scheduledRun(runs, journey.id);
    if (train?.cancelled || !(train?.details?.electric ?? run?.electric)) return [];
    const number = "times" in journey ? journey.number : journey.train;
    const way = wholeWay(journey, run);
    return isolations.flatMap(({ site, from, until }) => groupOf(way, site, journey.id, number, from, until));
  });
};
