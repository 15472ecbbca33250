import type { Entry } from "#shared/ledger/entry.ts";
import { sameNumber, type TrainRef } from "#shared/model/find-train.ts";
import { SAME_TRAIN_WITHIN_MS } from "#shared/model/presence/gather.ts";
import { minuteOf } from "#shared/model/presence/sighting.ts";
import { isOnTheRailway, lastTime, type Train } from "#shared/model/train.ts";
import { passTrainOn } from "#shared/subjects/trains/whereabouts.ts";
import type { Services } from "../services.ts";
import { type CommandRequest, inkCommand } from "./ink-command.ts";

/**
 * After a person's first word of a train on a diagram, tells the neighbour that it came from. Presence reads both
 * records and does not wait for this. If it is lost, the neighbour only keeps the train for longer.
 */
export async function passTrainsOn(services: Services, request: CommandRequest, entry: Entry): Promise<void> {
  const fact = entry.fact as { train: TrainRef; joins?: true };
  if (!fact.joins || entry.waiting) return;
  const isSame = ({ id, number }: Train, lastHeard: number) =>
    id === fact.train.id ||
    (sameNumber(number, fact.train.number) &&
      id < fact.train.id &&
      entry.happenedAt - lastHeard < SAME_TRAIN_WITHIN_MS);
  for (const { diagram, state } of await services.nextDoorTo(request.diagram))
    for (const train of Object.values(state.trains).filter(isOnTheRailway)) {
      const lastHeard = lastTime(train)?.time ?? 0;
      if (!isSame(train, lastHeard) || minuteOf(lastHeard) > entry.happenedAt) continue;
      const body = { train: train.id, to: request.diagram };
      await inkCommand(services, { ...request, diagram, command: passTrainOn, body, key: `${entry.hash}/${train.id}` });
    }
}

/** After a diagram has struck out its only word of a train, gives the train back to the neighbour that it came from. */
export async function giveTrainsBack(services: Services, request: CommandRequest, entry: Entry): Promise<void> {
  const fact = entry.fact as { train: string; disowns?: true };
  if (!fact.disowns) return;
  const number = (await services.stateOf(request.diagram)).trains[fact.train]?.number ?? "";
  for (const { diagram, state } of await services.nextDoorTo(request.diagram)) {
    const taken = Object.values(state.trains).findLast(
      (one) => one.takenBy === request.diagram && sameNumber(one.number, number),
    );
    const body = taken && { train: taken.id, to: request.diagram, back: true };
    if (body)
      await inkCommand(services, { ...request, diagram, command: passTrainOn, body, key: `${entry.hash}/back` });
  }
}
