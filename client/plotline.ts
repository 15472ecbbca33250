import { randomUUID } from "node:crypto";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { type Day, MINUTE_MS } from "#shared/base/units.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import type { CommandBodies } from "#shared/railway/commands.ts";
import { COMMAND_ROUTE } from "#shared/wire/api/route.ts";
import { type Followed, type FollowOptions, follow } from "./follow.ts";
import { requestWithRetries } from "./retry.ts";
import type { Server } from "./server.ts";

export interface PlotlineOptions {
  /** The installation's address, as a browser opens it. */
  url: string;
  /** A program's token, or a session's. */
  token: string;
  /** How long to keep trying while the server is away or busy. One minute, unless given. */
  retryForMs?: number;
}

export interface Inked {
  /** The entry's number in the diagram's record. */
  entry: number;
  /** The id of what the command created. */
  id?: string;
  /** The command is recorded, but waits for the area's holder to accept it. */
  waiting: boolean;
}

const KEY = new RegExp(`^[!-~]{1,${RECORD_LIMITS.idempotencyKeyCharacters}}$`);
const TOKEN = /^[!-~]+$/;

/** One installation, as one person or program. Its methods throw a `Refusal`, or `NoAnswer`. */
export class Plotline {
  readonly #server: Server;

  constructor({ url, token, retryForMs = MINUTE_MS }: PlotlineOptions) {
    // Left to `fetch`, either fault would look like a server that is away.
    if (!/^https?:\/\//.test(url) || !URL.canParse(url))
      throw new TypeError("The url must start with http:// or https://.");
    if (!TOKEN.test(token ?? "")) throw new TypeError("The token is missing, or has a space or a line break in it.");
    this.#server = { url, token, retryForMs };
  }

  /** As a person, for as long as a sign-in lasts. It tries once, as wrong passwords are counted. */
  static async signIn(options: Omit<PlotlineOptions, "token"> & { username: string; password: string }) {
    const { username, password, ...rest } = options;
    const server = { url: rest.url, retryForMs: 0 };
    const { answer } = await requestWithRetries(server, "POST /session", { body: { username, password } });
    return new Plotline({ ...rest, token: answer.token });
  }

  /**
   * Sends a command, which is recorded once however often it has to be tried. Give a `key` of your own, made from the
   * event, for that to hold across a restart of your program too.
   */
  async send<Name extends keyof CommandBodies>(
    diagram: string,
    command: Name,
    body: CommandBodies[Name],
    { key = randomUUID() }: { key?: string } = {},
  ): Promise<Inked> {
    if (!KEY.test(key))
      throw new TypeError(`A key is 1 to ${RECORD_LIMITS.idempotencyKeyCharacters} ASCII characters, with no spaces.`);
    const params = { diagram, name: command };
    const { status, answer } = await requestWithRetries(this.#server, COMMAND_ROUTE, { params, body, key });
    return { ...answer, waiting: status === 202 };
  }

  /** The edition for a day (YYYY-MM-DD), or for today. */
  async network(day?: Day): Promise<Network> {
    return (await requestWithRetries(this.#server, "GET /network", { query: { date: day || undefined } })).answer;
  }

  /** The timetabled runs of a service day that use a diagram. */
  async schedule(diagram: string, day?: Day): Promise<Run[]> {
    const input = { params: { diagram }, query: { date: day || undefined } };
    return [...(await requestWithRetries(this.#server, "GET /diagrams/{diagram}/schedule", input)).answer.runs];
  }

  /**
   * A diagram's entries from the start of today, then each as it is inked: in order, with no gaps, through lost
   * connections and midnights. Leave the loop, or abort the signal, to stop.
   */
  async *follow(diagram: string, options: FollowOptions = {}): AsyncGenerator<Followed, void> {
    yield* follow(this.#server, await this.network(), diagram, options);
  }
}
