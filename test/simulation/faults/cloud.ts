import { createApiHandler } from "#functions/api/handler.ts";
import { Services } from "#functions/services.ts";
import { RecordTable } from "#functions/store/record-table.ts";
import { WorkingTable } from "#functions/store/working-table.ts";
import { createSyncHandler } from "#functions/sync/handler.ts";
import { httpEvent } from "#infra/local/events.ts";
import { faultyStore } from "./store.ts";

const INSTANCES = 3;
const MOST_SKEW_MS = 20_000;
/** A new one each time: a shared one would hold every dead function, and its whole run, in memory. */
const never = () => new Promise(() => {});
/** What the simulation itself throws. Any other error that a function logs is a fault of Plotline's. */
const INJECTED = /^(Throttled|Timed out)$/;

export const servicesOn = (dynamo, clock, { post = async () => "busy", log = () => {} } = {}) =>
  new Services({
    recordTable: new RecordTable(dynamo, "record"),
    workingTable: new WorkingTable(dynamo, "working"),
    post,
    clock,
    log,
  });

/** The real handlers, in instances that have clocks of their own and die at any await, behind a gateway. */
export class Cloud {
  /** By connection, how to send a frame down it. */
  sockets = new Map();
  errors = [];
  #instances = [];

  constructor(world, store) {
    Object.assign(this, { world, store });
  }

  #start(slot) {
    const { world } = this;
    let die;
    const died = new Promise((resolve) => {
      die = resolve;
    });
    let dead = false;
    const mayDie = (atRisk) => {
      if (!dead && world.strikes("function dies", atRisk ? 0.008 : 0.0004)) {
        dead = true;
        this.#instances[slot] = undefined;
        die();
      }
      return dead ? never() : undefined;
    };
    const post = async (connection, text) => {
      await mayDie(false);
      if (!this.sockets.has(connection) || world.strikes("live socket called gone", 0.002)) return "gone";
      if (world.strikes("socket busy", 0.005)) return "busy";
      this.sockets.get(connection)(text);
      return "sent";
    };
    const log = (_level, _message, { error } = {}) => error && !INJECTED.test(error.message) && this.errors.push(error);
    const skewMs = world.between(-MOST_SKEW_MS, MOST_SKEW_MS);
    const services = servicesOn(faultyStore(world, this.store, mayDie), () => world.now + skewMs, { post, log });
    let api;
    return {
      died,
      sync: createSyncHandler(services),
      api(event) {
        api ??= createApiHandler(services, { syncUrl: "ws://plotline.test/sync" });
        return api(event);
      },
    };
  }

  /** Undefined if the function died or threw. */
  #invoke(handler, event) {
    const slot = this.world.between(0, INSTANCES - 1);
    this.#instances[slot] ??= this.#start(slot);
    const instance = this.#instances[slot];
    const failed = (error) => void (INJECTED.test(error.message) || this.errors.push(error));
    return Promise.race([instance[handler](event).catch(failed), instance.died]);
  }

  async answer(path, { method, headers, body }) {
    const request = { method, headers: { ...headers, host: "plotline.test" }, socket: {}, httpVersion: "1.1" };
    const result = await this.#invoke(
      "api",
      httpEvent(request, new URL(path, "http://plotline.test"), Buffer.from(body ?? "")),
    );
    return new Response(result?.body, { status: result?.statusCode ?? 502, headers: result?.headers });
  }

  socketEvent = (routeKey, connectionId, more) =>
    this.#invoke("sync", { requestContext: { routeKey, connectionId }, ...more });
}
