import { executeCommand } from "#functions/commands/execute-command.ts";
import type { Services } from "#functions/services.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { Person } from "#shared/ledger/roles.ts";
import type { Situation } from "#shared/model/command.ts";
import { commandFor } from "#shared/railway/commands.ts";

/** A person may have got in first, and then the rules say no. */
export function ignoreRefusal(error: unknown): void {
  if (!(error instanceof Refusal)) throw error;
}

/** Sends, as a stand-in, the orders that `plan` makes from the diagram as it is now. Resolves to how many. */
export async function sendOrders(
  services: Services,
  person: Person,
  diagram: string,
  plan: (situation: Situation) => Order[],
) {
  const now = services.platform.clock();
  const who = { ...person, signedInAt: now };
  const view = await services.viewOf(diagram, now);
  const orders = plan({
    ...view,
    day: dayOf(now, view.network.timeZone),
    who,
    now,
    elsewhere: {},
    people: [],
    newId: "",
  });
  const people = orders.length > 0 ? await services.accounts.active() : [];
  for (const order of orders)
    await executeCommand(services, { diagram, command: commandFor(order), body: order.body, who, people }).catch(
      ignoreRefusal,
    );
  return orders.length;
}
