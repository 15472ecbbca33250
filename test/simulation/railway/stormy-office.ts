import { issueToken } from "#functions/people/account-changes.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { createCommandSenders } from "#web/live/commands.ts";
import { Cloud } from "../faults/cloud.ts";
import { Line } from "../faults/line.ts";
import { World } from "../faults/world.ts";
import { Office } from "./office.ts";
import { MINUTE_MS } from "./railway.ts";

/** More than any function's clock is out, so that every clock agrees on the minute in which a step begins. */
const MARGIN_MS = 25_000;

/**
 * Train Control under faults: the page's own sender, a line that drops and repeats, and the real handlers in functions
 * that die between writes. The controller tries again until there is an answer, and the railway waits for that.
 */
class StormyOffice extends Office {
  #send = createCommandSenders().send;
  #tokens = new Map();

  constructor(railway) {
    super(railway);
    this.world = new World(railway.between(1, 2 ** 30), railway.now + MARGIN_MS);
    this.world.tally = railway.tally;
    this.cloud = new Cloud(this.world, this.store);
    this.store.onChange = () => this.forgetSheets();
  }

  get now() {
    return this.world.now;
  }

  /** A train that was said to be standing has its minute to start, by the fastest clock. */
  async nextStep() {
    const minute = Math.ceil((this.now + MINUTE_MS + MARGIN_MS) / MINUTE_MS) * MINUTE_MS;
    await this.world.sleep(minute + MARGIN_MS - this.now);
    return minute;
  }

  async run(day) {
    const { world, cloud } = this;
    const giveBack = world.takeOver(new Line(world, cloud, "desk").fetch);
    let isOver = false;
    const played = day().finally(() => {
      isOver = true;
    });
    const throwAnyError = () => {
      if (cloud.errors.length > 0) throw cloud.errors[0];
    };
    await Promise.all([played, world.runUntil(() => isOver, throwAnyError)]).finally(giveBack);
  }

  #signIn(user: string) {
    const feed = { user, commands: ["report-train"], days: 1 };
    return user === "feed" ? issueToken(this.services, feed, PLOTLINE) : this.services.sessions.open(user);
  }

  async deliver(diagram: string, command: string, body, user: string) {
    if (!this.#tokens.has(user)) this.#tokens.set(user, (await this.#signIn(user)).token);
    for (;;) {
      const answer = await this.#send(diagram, { command, body }, this.#tokens.get(user));
      if (!(answer instanceof Refusal)) return answer;
      if (answer.code !== "no-answer") throw answer;
    }
  }
}

export const stormyOffice = (railway) => new StormyOffice(railway);
