import { setImmediate as settled } from "node:timers/promises";

/** Seeded chance, and a clock that moves only from one event to the next. */
export class World {
  /** Milliseconds since the run began. */
  elapsed = 0;
  /** While false, nothing goes wrong. */
  stormy = true;
  /** How often each fault, and each notable outcome, has happened. */
  tally = new Map();
  #events = [];
  #state;

  constructor(seed, startsAt) {
    this.#state = seed;
    this.startsAt = startsAt;
  }

  get now() {
    return this.startsAt + this.elapsed;
  }

  /** Mulberry32. */
  random = () => {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };

  between = (least, most) => least + Math.floor(this.random() * (most - least + 1));
  pick = (choices) => choices[this.between(0, choices.length - 1)];
  count = (what) => void this.tally.set(what, (this.tally.get(what) ?? 0) + 1);

  /** Whether a fault strikes now. */
  strikes(fault, chance) {
    const struck = this.stormy && this.random() < chance;
    if (struck) this.count(fault);
    return struck;
  }

  after = (ms, run) => {
    const event = { at: this.elapsed + Math.max(0, Math.round(ms || 0)), run, unref: () => event };
    this.#events.splice(this.#events.findLastIndex(({ at }) => at > event.at) + 1, 0, event);
    return event;
  };

  sleep = (ms) => new Promise((resolve) => this.after(ms, resolve));

  /** Runs events until `done`, with `eachStep` after each one and all that it set off. */
  async runUntil(done, eachStep) {
    for (await settled(); !done(); eachStep()) {
      const event = this.#events.pop();
      if (!event) throw new Error("Everything is waiting, and nothing is due.");
      this.elapsed = event.at;
      if (event.cancelled) continue;
      event.run();
      await settled();
    }
  }

  /** Puts the product's timers, clocks, chance and `fetch` in this world's hands. Returns the way back. */
  takeOver(fetch) {
    const cancel = (timer) => timer && Object.assign(timer, { cancelled: true });
    const every = (run, ms) => {
      const timer = { unref: () => timer };
      const again = () => this.after(ms, () => timer.cancelled || [again(), run()]);
      again();
      return timer;
    };
    const timers = { setTimeout: (run, ms) => this.after(ms, run), setInterval: every };
    const changes = [
      [globalThis, { ...timers, clearTimeout: cancel, clearInterval: cancel, fetch }],
      [Date, { now: () => this.now }],
      [performance, { now: () => this.elapsed }],
      [Math, { random: this.random }],
    ].map(([owner, values]) => {
      const before = Object.fromEntries(Object.keys(values).map((name) => [name, owner[name]]));
      Object.assign(owner, values);
      return () => Object.assign(owner, before);
    });
    return () => changes.map((undo) => undo());
  }
}
