const PATIENCE_MS = 10_000;

/** One screen's way to the gateway. It drops, repeats, delays and reorders, and is sometimes cut altogether. */
export class Line {
  #cutUntil = 0;
  #opened = 0;

  constructor(world, cloud, name) {
    Object.assign(this, { world, cloud, name });
  }

  /** Delivers never, once or twice, each after a delay of its own. */
  carry(deliver) {
    const { world } = this;
    if (world.strikes("line cut", 0.002)) this.#cutUntil = world.elapsed + world.between(3000, 25_000);
    if ((world.stormy && world.elapsed < this.#cutUntil) || world.strikes("message dropped", 0.02)) return;
    const delay = () => (world.strikes("message delayed", 0.03) ? world.between(300, 6000) : world.between(5, 60));
    world.after(delay(), deliver);
    if (world.strikes("message repeated", 0.03)) world.after(delay(), deliver);
  }

  fetch = (path, request) =>
    new Promise((resolve, reject) => {
      const patience = this.world.after(PATIENCE_MS, () => reject(new Error("No answer")));
      this.carry(async () => {
        const response = await this.cloud.answer(path, request);
        this.carry(() => {
          patience.cancelled = true;
          resolve(response);
        });
      });
    });

  get WebSocket() {
    const line = this;
    const { world, cloud } = line;
    return class {
      #listeners = {};
      #id = `${line.name}-${++line.#opened}`;
      #state = "new";

      constructor(url) {
        line.carry(() => this.#connect(new URL(url).searchParams.get("ticket")));
      }

      async #connect(ticket) {
        if (this.#state !== "new") return;
        this.#state = "connecting";
        const answer = await cloud.socketEvent("$connect", this.#id, { queryStringParameters: { ticket } });
        if (answer?.statusCode !== 200 || this.#state === "closed") return this.#listeners.close();
        this.#state = "open";
        cloud.sockets.set(this.#id, (data) => line.carry(() => this.#listeners.message({ data })));
        this.#listeners.open();
      }

      addEventListener(type, listener) {
        this.#listeners[type] = listener;
      }

      send(body) {
        if (world.strikes("socket closed", 0.01)) world.after(10, () => [this.close(), this.#listeners.close()]);
        line.carry(() => cloud.socketEvent("$default", this.#id, { body }));
      }

      close() {
        this.#state = "closed";
        if (cloud.sockets.delete(this.#id)) line.carry(() => cloud.socketEvent("$disconnect", this.#id));
      }
    };
  }
}
