import type { DiagramState } from "#shared/model/diagram-state.ts";
import { lastTime, scheduledRun, type Train, type TrainDetails } from "#shared/model/train.ts";
import type { Run } from "#shared/network/timetable/run.ts";

export interface KnownTrain {
  diagram: string;
  id: string;
  number: string;
  train?: Train;
  run?: Run;
  /** From a neighbouring diagram, if this one has none of its own. */
  details?: TrainDetails;
  /** It is on today's sheet or in the timetable, so it can still be written to. */
  current: boolean;
}

interface DiagramDays {
  diagram: string;
  /** What is in effect now. */
  state: DiagramState;
  /** Each day's sheet that is open, oldest first. */
  days: readonly DiagramState[];
  runs: readonly Run[];
}

/** What is known of a journey, from the diagram that last heard of it. */
export function knownTrain(diagrams: DiagramDays[], neighbours: DiagramState[], id: string): KnownTrain | undefined {
  const states = [...diagrams.map(({ state }) => state), ...neighbours];
  const details = states.map(({ trains }) => trains[id]?.details).find(Boolean);
  const heardAt = ({ train }: KnownTrain) => (train && lastTime(train)?.time) ?? 0;
  return diagrams
    .flatMap(({ diagram, state, days, runs }) => {
      const train = days.map(({ trains }) => trains[id]).findLast(Boolean);
      const run = train?.extra ?? scheduledRun(runs, id);
      const number = train?.number ?? run?.train;
      const current = !train || train === state.trains[id];
      return number ? [{ diagram, id, number, train, run, details: train?.details ?? details, current }] : [];
    })
    .sort((a, b) => heardAt(b) - heardAt(a))[0];
}
