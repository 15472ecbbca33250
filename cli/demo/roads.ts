import { isForTrain, standingOfKind } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { hasLoop } from "#shared/model/presence/authority-sightings.ts";
import { usualMain } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Track } from "#shared/network/roads.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { headingOf, mainsOn } from "#shared/network/track.ts";

/** The road on which a demo train stands at a call on its way. On single line, the first to arrive takes the loop. */
export function roadAtCall({ state, network, schedule }: Situation, run: Run, index: number): Track | undefined {
  const [before, point, next] = run.points.slice(Math.max(0, index - 1));
  if (index === 0 || !before || !point || next?.line !== point.line || before.line !== point.line) return undefined;
  const heading = headingOf(before, point);
  if (heading !== headingOf(point, next)) return undefined;
  if (mainsOn(network, spotSpan(point)) > 1) return usualMain(network, point.line, heading);
  const warrant = standingOfKind(state, "warrant").find(
    (one) => isForTrain(one, run.train) && samePoint(one.to, point),
  );
  if (warrant) return warrant.enter;
  const crossing = standingOfKind(state, "instruction")
    .flatMap((one) => (isForTrain(one, run.train) ? one.crossings : []))
    .find(({ at, berth }) => berth && samePoint(at, point));
  if (crossing) return crossing.berth;
  const isLoopTaken = schedule.some(
    (other) =>
      other !== run &&
      other.points.some(
        ({ place, arrive, depart }) =>
          place === point.place &&
          arrive < depart &&
          point.arrive <= depart &&
          (arrive === point.arrive ? other.train < run.train : arrive < point.arrive),
      ),
  );
  return hasLoop(network, point) && !isLoopTaken ? "loop" : "main";
}
