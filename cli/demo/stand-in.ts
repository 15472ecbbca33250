import type { Services } from "#functions/services.ts";
import type { Instant } from "#shared/base/units.ts";
import { itemsInEffect } from "#shared/handover/walk.ts";
import type { Order } from "#shared/ledger/command.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import type { Person } from "#shared/ledger/roles.ts";
import type { Situation } from "#shared/model/command.ts";
import { areasOf } from "#shared/network/lookup.ts";
import type { Diagram } from "#shared/network/network.ts";
import { order } from "#shared/railway/commands.ts";
import { demoAgreements } from "./agreements.ts";
import { demoAuthorities } from "./authorities.ts";
import { demoConditions } from "./conditions.ts";
import { answerAsStandIn } from "./desks.ts";
import { demoHandovers } from "./handovers.ts";
import { sendOrders } from "./send-orders.ts";
import { earlierTimes, removeStrays } from "./strays.ts";
import { demoTraffic } from "./traffic.ts";

function signOnIfUnattended(situation: Situation): Order[] {
  const { state, network, diagram } = situation;
  const free = areasOf(network, diagram).flatMap(({ id }) => (state.holders[id] ? [] : [id]));
  const desk = network.desks.find(({ areas }) => areas.some((id) => free.includes(id)))?.id;
  const signedFor = itemsInEffect(situation, free).map(({ id }) => id);
  return desk ? [order("sign-on", { desk, areas: free, signedFor })] : [];
}

/** Works one diagram while no person does, through the same commands and rules as a person. It has no password. */
export class StandIn {
  private readonly person: Person;

  constructor(
    private readonly services: Services,
    private readonly diagram: Diagram,
  ) {
    this.person = {
      user: `stand-in-${diagram.id}`,
      name: `${diagram.name} stand-in`,
      roles: ["controller", "planner"],
    };
  }

  /** Signs on. Resolves to when the diagram was last written to, if anyone had signed on to it before. */
  async begin(): Promise<Instant | undefined> {
    const { accounts } = this.services;
    if (!(await accounts.all()).some(({ user }) => user === this.person.user))
      await accounts.save({ ...this.person, demo: true }, PLOTLINE);
    const { state, tip } = await (await this.services.diagram(this.diagram.id)).current();
    await this.send(signOnIfUnattended);
    return Object.keys(state.duties).length > 0 ? tip?.recordedAt : undefined;
  }

  /** It may have more to ink once its neighbours have inked theirs. */
  async inkEarlierTimes(): Promise<void> {
    await this.send(earlierTimes);
  }

  /** Inks what has fallen due since a time. */
  async work(since: Instant): Promise<void> {
    await this.send((situation) => [...removeStrays(situation), ...demoTraffic(situation, since)]);
    const holdsAny = ({ state }: Situation) =>
      Object.values(state.holders).some(({ user }) => user === this.person.user);
    const { schedule } = await this.services.catalogue.todayAndAhead(this.diagram.id, this.services.platform.clock());
    const authorities = (situation: Situation) => demoAuthorities({ ...situation, schedule });
    for (const orders of [demoConditions, authorities]) {
      const plan = (situation: Situation) => (holdsAny(situation) ? orders(situation) : []);
      // What is prepared is read out, and what is recorded is advised, in the same turn.
      if ((await this.send(plan)) > 0) await this.send(plan);
    }
  }

  /** Agrees to what it is asked, and takes its next step in any handover or merger. */
  async answer(): Promise<void> {
    await this.send((situation) => [...demoAgreements(situation), ...demoHandovers(situation)]);
    await answerAsStandIn(this.services, this.person);
  }

  private send(plan: (situation: Situation) => Order[]): Promise<number> {
    return sendOrders(this.services, this.person, this.diagram.id, plan);
  }
}
