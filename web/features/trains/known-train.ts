import { findTrain } from "#shared/model/find-train.ts";
import { lastTime, scheduledRun, type Train, type TrainDetails } from "#shared/model/train.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { FormStart } from "#web/workplace/feature.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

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

/** What the screen knows of a journey, from the diagram that last heard of it. */
export function knownTrain({ diagrams, neighbours }: Workplace, id: string): KnownTrain | undefined {
  const details = [...diagrams(), ...neighbours()].map(({ state }) => state().trains[id]?.details).find(Boolean);
  const heardAt = ({ train }: KnownTrain) => (train && lastTime(train)?.time) ?? 0;
  return diagrams()
    .flatMap(({ id: diagram, state, sheets, runs }) => {
      const train = sheets()
        .map((sheet) => sheet.state()?.trains[id])
        .findLast(Boolean);
      const run = train?.extra ?? scheduledRun(runs(), id);
      const number = train?.number ?? run?.train;
      const current = !train || train === state().trains[id];
      return number ? [{ diagram, id, number, train, run, details: train?.details ?? details, current }] : [];
    })
    .sort((a, b) => heardAt(b) - heardAt(a))[0];
}

/** The train that a form starts from: the one typed after its word, or else the selected one. */
export function startingTrain(workplace: Workplace, { diagram, typed, selected }: FormStart) {
  const [number] = typed.split(" ");
  const situation = workplace.situation(diagram);
  const known = knownTrain(workplace, (number ? findTrain(situation, number, situation.now)?.id : selected) ?? "");
  return {
    known,
    number: known?.number ?? number ?? "",
    /** A selected journey stays the one meant, even if it is tomorrow's. */
    named: (text: string) => (text === known?.number ? known.id : text),
  };
}
