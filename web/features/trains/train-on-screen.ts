import { findTrain } from "#shared/model/find-train.ts";
import { type KnownTrain, knownTrain } from "#shared/subjects/trains/known-train.ts";
import type { FormStart } from "#web/workplace/feature.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

export function trainOnScreen({ diagrams, neighbours }: Workplace, id: string): KnownTrain | undefined {
  const own = diagrams().map(({ id: diagram, state, sheets, runs }) => {
    const days = sheets().flatMap((sheet) => sheet.state() ?? []);
    return { diagram, state: state(), days, runs: runs() };
  });
  const nextDoor = neighbours().map(({ state }) => state());
  return knownTrain(own, nextDoor, id);
}

/** The train that a form starts from: the one typed after its word, or else the selected one. */
export function startingTrain(workplace: Workplace, { diagram, typed, selected }: FormStart) {
  const [number] = typed.split(" ");
  const situation = workplace.situation(diagram);
  const id = number ? findTrain(situation, number, situation.now)?.id : selected;
  const known = id ? trainOnScreen(workplace, id) : undefined;
  return {
    known,
    number: known?.number ?? number ?? "",
    /** A selected journey stays the one meant, even if it is tomorrow's. */
    named: (text: string) => (text === known?.number ? known.id : text),
  };
}
