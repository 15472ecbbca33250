import type { Services } from "#functions/services.ts";
import { enterInLog, reconcile } from "#functions/shift-log/reconcile.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { Person } from "#shared/ledger/roles.ts";
import type { Situation } from "#shared/model/command.ts";
import { openHandovers } from "#shared/model/handover.ts";
import { diagramsOfAreas } from "#shared/model/holdings.ts";
import { order } from "#shared/railway/commands.ts";
import { answerMerger } from "#shared/railway/shift-log/merger.ts";
import { progressOf } from "#shared/railway/shift-log/progress.ts";
import { openReallocations, type Reallocation } from "#shared/railway/shift-log/state.ts";
import { demoHandovers } from "./handovers.ts";
import { ignoreRefusal, sendOrders } from "./send-orders.ts";

function askFor({ state, who }: Situation, remaining: string[], desk: string): Order[] {
  const moving = openHandovers(state).flatMap(({ areas }) => areas);
  const areas = remaining.filter((area) => state.holders[area] && !moving.includes(area));
  if (areas.length === 0 || state.handoverRequests[who.user]) return [];
  return [order("request-handover", { desk, areas })];
}

/** Asks for the areas that are moving to the stand-in, and plays its side of each handover, on any diagram. */
async function moveAreas(services: Services, person: Person, move: Reallocation): Promise<void> {
  const { remaining, taker } = progressOf(move, (await reconcile(services)).holdings);
  for (const diagram of diagramsOfAreas(await services.catalogue.networkOn(), move.areas))
    await sendOrders(services, person, diagram, (situation) => [
      ...(taker.user === person.user ? askFor(situation, remaining, taker.desk) : []),
      ...demoHandovers(situation),
    ]);
}

/** A stand-in agrees to a merger that is put to it, and takes its part in moving the areas, and in splitting again. */
export async function answerAsStandIn(services: Services, person: Person): Promise<void> {
  const { state } = await services.shiftLog.current();
  for (const move of openReallocations(state)) {
    const merger = move.kind === "merger" ? move : undefined;
    if (move.to.user !== person.user && merger?.split?.to.user !== person.user) continue;
    if (!merger || merger.reviewed) await moveAreas(services, person, move);
    else if (!merger.agreed) {
      const body = { merger: merger.id, agree: true };
      await enterInLog(services, { command: answerMerger, body, who: person, people: [] }).catch(ignoreRefusal);
    }
  }
}
