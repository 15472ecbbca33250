import { DEMO_PEOPLE } from "#cli/demo/people.ts";
import { Connection } from "#client/sync/connection.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { fold } from "#shared/ledger/reducer.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { COMMAND_ROUTE } from "#shared/wire/api/route.ts";
import { tryRequest } from "#web/live/api.ts";
import { createCommandSenders } from "#web/live/commands.ts";
import { FactQueue } from "#web/live/fact-queue.ts";
import { Line } from "./line.ts";

export const DIAGRAMS = ["bay-of-plenty", "waikato"];

/** The page's own connection, sender and queue, on a line of their own. It decides from its own ink, stale or not. */
export class Screen {
  /** Each command and fact that it was told is recorded. */
  acknowledged = [];
  /** The train of each time that it was asked to report, and whether the user has been told that it was refused. */
  reported = new Map();
  /** The pencil keys that it has written. */
  pencilled = [];
  #sender = createCommandSenders().send;
  #folded = new Map();

  /** `sessions` is a way in that never fails, as a password's hash would take real time. */
  static async open({ world, cloud, sessions, lines, days, timing }, user, name = user) {
    const screen = Object.assign(new Screen(), { world, sessions, user, name, days });
    const line = new Line(world, cloud, name);
    screen.author = lines.size + 1;
    screen.token = (await sessions.open(user)).token;
    lines.set(`Bearer ${screen.token}`, line);
    const requestTicket = async () => {
      const ticket = await screen.ask("POST /sync/ticket");
      if (ticket instanceof Refusal) throw ticket;
      return ticket;
    };
    const connection = new Connection({ WebSocket: line.WebSocket, requestTicket, timing });
    screen.connection = connection;
    screen.inks = DIAGRAMS.flatMap((diagram) =>
      days.map((day) => ({ diagram, day, ink: connection.openInk(diagram, day) })),
    );
    screen.pencil = connection.openPencil("waikato", days[0]);
    const post = async (fact) =>
      screen.#note(
        fact,
        await tryRequest(COMMAND_ROUTE, {
          ...fact,
          params: { diagram: fact.diagram, name: fact.command },
          token: screen.token,
        }),
      );
    screen.queue = new FactQueue(name, post, () => connection.serverNow());
    screen.flusher = setInterval(() => void screen.queue.flush(), 3000);
    return screen;
  }

  #note({ diagram, command }, answer) {
    this.world.count(answer instanceof Refusal ? `refused: ${answer.code}` : command);
    if (!(answer instanceof Refusal)) this.acknowledged.push({ diagram, command, n: answer.entry });
    return answer;
  }

  ask = (route, body?) => tryRequest(route, { body, token: this.token });

  async send(diagram, { command, body }) {
    if (/^(sign-|accept-)/.test(command)) await this.sessions.open(this.user, { held: this.token });
    return this.#note({ diagram, command }, await this.#sender(diagram, { command, body }, this.token));
  }

  async report(diagram, body) {
    this.reported.set(body.train, false);
    const fact = { diagram, command: "report-train", body, label: body.train };
    const answer = await this.queue.add(fact, this.connection.status.value !== "offline");
    if (answer === "queued") this.world.count("fact queued");
    if (answer instanceof Refusal) this.reported.set(body.train, true);
  }

  /** Undefined until it has some ink. The two diagrams are neighbours. */
  situation(diagram) {
    const own = this.#sheet(diagram);
    const nextDoor = DIAGRAMS.flatMap((other) => (other !== diagram && this.#sheet(other)) || []);
    return own && { ...own, nextDoor };
  }

  #sheet(diagram) {
    const { ink } = this.inks.findLast((one) => one.diagram === diagram && one.ink.entries.length > 0) ?? {};
    if (!ink) return undefined;
    const known = this.#folded.get(ink.entries) ?? { count: 0, state: diagramReducer.empty() };
    const state = fold(diagramReducer, known.state, ink.entries.slice(known.count));
    this.#folded.set(ink.entries, { count: ink.entries.length, state });
    const who = DEMO_PEOPLE.find(({ user }) => user === this.user);
    return {
      state,
      diagram,
      network: sampleNetwork,
      schedule: [],
      who,
      now: this.connection.serverNow(),
      entries: ink.entries,
    };
  }
}
