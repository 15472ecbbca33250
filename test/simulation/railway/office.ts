import { DEMO_PEOPLE } from "#cli/demo/people.ts";
import { seedDemo } from "#cli/demo/seed.ts";
import { executeCommand } from "#functions/commands/execute-command.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { COMMANDS } from "#shared/railway/commands.ts";
import { at } from "#test/support/diagram-story.ts";
import { servicesOn } from "../faults/cloud.ts";
import { Store } from "../faults/store.ts";
import { MINUTE_MS } from "./railway.ts";
import { timetableOf } from "./timetable.ts";

const FEED = { user: "feed", name: "Feed", roles: [], granted: ["control"] };

const seeded = new Store();
await seedDemo(
  servicesOn(seeded, () => at("08:00")),
  { timetable: false },
);

/** Train Control: Plotline's own commands on a store that never fails, and a controller for each diagram. */
export class Office {
  store = new Store(seeded);
  #sheets;

  constructor(railway) {
    this.railway = railway;
    this.services = servicesOn({ send: this.store.send }, () => this.now);
  }

  get now() {
    return this.railway.now;
  }

  controllerOf = (diagram: string) => `tc${this.railway.ground.diagrams.indexOf(diagram) + 1}`;

  async open() {
    const { trains, ground } = this.railway;
    await this.services.catalogue.saveTimetable(timetableOf(trains), PLOTLINE);
    for (const diagram of ground.diagrams) {
      const areas = sampleNetwork.areas.filter((area) => area.diagram === diagram).map(({ id }) => id);
      const desk = sampleNetwork.desks.find((one) => one.areas.includes(areas[0])).id;
      await this.#execute(diagram, "sign-on", { desk, areas }, this.controllerOf(diagram));
    }
  }

  /** Waits for the railway's next step, and returns its time. */
  async nextStep(): Promise<number> {
    return this.now + MINUTE_MS;
  }

  /** Runs the day. */
  run(day) {
    return day();
  }

  deliver(diagram: string, name: string, body, user: string) {
    return this.#execute(diagram, name, body, user);
  }

  #execute(diagram: string, name: string, body, user: string) {
    const who = { ...[...DEMO_PEOPLE, FEED].find((person) => person.user === user), signedInAt: this.now };
    return executeCommand(this.services, { diagram, command: COMMANDS.get(name), body, who, people: DEMO_PEOPLE });
  }

  /** Resolves to the `id` of what was recorded, or to the `refusal`. */
  async send(diagram: string, name: string, body, user = this.controllerOf(diagram)) {
    const json = JSON.stringify(body);
    const answer = await this.deliver(diagram, name, JSON.parse(json), user).catch((error) => {
      if (error instanceof Refusal) return { refusal: error };
      throw error;
    });
    const outcome = answer.refusal ? `REFUSED ${answer.refusal.message}` : (answer.id ?? "");
    this.railway.note(`    ${user} on ${diagram}: ${name} ${json} ${outcome}`);
    this.railway.count("command");
    this.forgetSheets();
    return answer;
  }

  forgetSheets() {
    this.#sheets = undefined;
  }

  /** Each diagram as it is stored, with its neighbours. */
  async sheets() {
    const day = await this.services.catalogue.currentDay();
    if (this.#sheets?.day !== day) {
      const views = [];
      for (const diagram of this.railway.ground.diagrams) views.push(await this.services.viewOf(diagram));
      this.#sheets = { day, views };
    }
    return Object.fromEntries(this.#sheets.views.map((view) => [view.diagram, { ...view, now: this.now }]));
  }

  /** An authority, as it is read out. */
  formOf = async (diagram: string, id: string) => (await this.services.stateOf(diagram)).authorities[id];
}
