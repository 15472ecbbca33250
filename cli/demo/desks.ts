import { reconcile, takeStep } from "#functions/desks/reconcile.ts";
import { shiftLog } from "#functions/desks/shift-log.ts";
import { carryOut } from "#functions/record/carry-out.ts";
import type { Services } from "#functions/services.ts";
import { isOpen } from "#shared/control/handover.ts";
import { diagramsOfAreas } from "#shared/desks/holdings.ts";
import { answerMerger } from "#shared/desks/shift-log/merger.ts";
import { progressOf } from "#shared/desks/shift-log/progress.ts";
import { openReallocations, type Reallocation } from "#shared/desks/shift-log/state.ts";
import type { Person } from "#shared/people/roles.ts";
import type { Situation } from "#shared/record/command.ts";
import { COMMANDS } from "#shared/record/diagram-book.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { demoHandovers } from "./handovers.ts";
import type { Order } from "./traffic.ts";

/** A person may have got in first, and then the rules say no. */
function ignoreRefusal(error: unknown): void {
  if (!(error instanceof Refusal)) throw error;
}

function askFor({ state, who }: Situation, remaining: string[], desk: string): Order[] {
  const moving = Object.values(state.handovers).flatMap((handover) => (isOpen(handover) ? handover.areas : []));
  const areas = remaining.filter((area) => state.holders[area] && !moving.includes(area));
  if (areas.length === 0 || state.handoverRequests[who.user]) return [];
  return [{ command: "request-handover", body: { desk, areas } }];
}

/** Asks for what is to come to the stand-in, and plays its side of each handover, on diagrams other than its own too. */
async function moveAreas(services: Services, person: Person, move: Reallocation): Promise<void> {
  const { catalogue, platform, accounts } = services;
  const now = platform.clock();
  const { remaining, taker } = progressOf(move, (await reconcile(services)).holdings);
  const who = { ...person, signedInAt: now };
  const people = await accounts.active();
  for (const diagram of diagramsOfAreas(await catalogue.networkOn(await catalogue.dayAt(now)), move.areas)) {
    const { state } = await (await services.diagram(diagram)).current();
    const known = await catalogue.today(diagram, now);
    const situation = { ...known, state, diagram, who, now, people, elsewhere: {}, newId: "" };
    const asks = taker.user === person.user ? askFor(situation, remaining, taker.desk) : [];
    for (const { command: name, body } of [...asks, ...demoHandovers(situation)]) {
      const command = COMMANDS.get(name);
      if (command) await carryOut(services, { diagram, command, body, who, people }).catch(ignoreRefusal);
    }
  }
}

/** A stand-in agrees to a merger that is put to it, and takes its part in moving the areas, and in splitting again. */
export async function answerAsStandIn(services: Services, person: Person): Promise<void> {
  const { state } = await shiftLog(services).current();
  for (const move of openReallocations(state)) {
    const merger = move.kind === "merger" ? move : undefined;
    if (move.to.user !== person.user && merger?.split?.to.user !== person.user) continue;
    if (!merger || merger.reviewed) await moveAreas(services, person, move);
    else if (!merger.agreed) {
      const body = { merger: merger.id, agree: true };
      await takeStep(services, { step: answerMerger, body, who: person, people: [] }).catch(ignoreRefusal);
    }
  }
}
