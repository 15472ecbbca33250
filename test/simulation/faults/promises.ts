import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { conflictsGranted } from "../authority-checker.ts";

const HOLDERS_ONLY =
  /^(prepare-|issue-authority|withdraw-authority|clear-authority|report-train|start-handover|leave-areas)/;
const OUT_OF_DATE_MS = 10_000;

const sorted = (value) =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
const hashOf = ({ hash: _, ...content }) =>
  createHash("sha256")
    .update(JSON.stringify(content, (_key, value) => sorted(value)))
    .digest("hex");

export class BrokenPromise extends Error {}

function hold(promise, kept, how) {
  if (!kept) throw new BrokenPromise(`Promise ${promise} is broken: ${how}`);
}

/** One diagram as its stored entries tell it, with one area worked. */
class Told {
  entries = [];
  storedAt = [];
  holder;
  handovers = new Map();
  /** By open authority, the entry that last changed what it allows. */
  open = new Map();
  keys = new Set();

  add(entry, now, network) {
    const last = this.entries.at(-1);
    const follows =
      entry.n === (last?.n ?? 0) + 1 && (!last || (entry.previous === last.hash && entry.day >= last.day));
    hold(4, follows && hashOf(entry) === entry.hash, `entry ${entry.n} does not follow from the one before.`);
    const key = entry.request && `${entry.by.user} ${entry.request.key}`;
    hold(3, !key || !this.keys.has(key), `entry ${entry.n} records a request a second time.`);
    this.keys.add(key);
    this.entries.push(entry);
    this.storedAt.push(now);
    this.control(entry);
    this.authorities(entry);
    if (/^(prepare-|issue-)/.test(entry.command)) {
      const [conflict] = conflictsGranted(this.entries, network);
      hold(2, !conflict, conflict);
    }
  }

  control({ n, command, fact, by, waiting }) {
    if (HOLDERS_ONLY.test(command) && !waiting)
      hold(1, by.user === this.holder, `${by.user} inked entry ${n} while ${this.holder} was in control.`);
    const handover = this.handovers.get(fact.handover);
    if (command === "start-handover") this.handovers.set(fact.id, { ...fact, briefed: {}, repeated: {} });
    else if (command === "brief-item") handover.briefed[fact.said.id] = n;
    else if (command === "repeat-item") handover.repeated[fact.item] = n;
    else if (command === "sign-off") handover.signedOff = n;
    else if (command === "leave-areas") this.holder = undefined;
    else if (command === "sign-on") {
      hold(1, !this.holder, `${by.user} signed on in entry ${n} while ${this.holder} was in control.`);
      for (const id of this.open.keys())
        hold(
          5,
          fact.signedFor.some((item) => item.id === id),
          `entry ${n} did not sign for ${id}.`,
        );
      this.holder = by.user;
    } else if (command === "accept-handover") {
      const { outgoing, incoming, briefed, repeated, signedOff } = handover;
      hold(
        1,
        outgoing.user === this.holder && incoming.user === by.user,
        `entry ${n} moved control that was not its to move.`,
      );
      for (const [id, changed] of this.open)
        hold(
          5,
          changed < briefed[id] && briefed[id] < repeated[id] && briefed[id] < signedOff,
          `entry ${n} took over with ${id} not briefed as it stood.`,
        );
      this.holder = by.user;
    }
  }

  authorities({ n, command, fact }) {
    if (/^(prepare-|record-manual-warrant)/.test(command)) {
      const form = fact.warrant ?? fact;
      this.open.set(form.id, n);
      if (command === "record-manual-warrant") this.open.delete(form.cancels);
    } else if (command === "issue-authority") {
      this.open.set(fact.authority, n);
      this.open.delete(this.entries.find(({ id }) => id === fact.authority).fact.cancels);
    } else if (/^(clear|withdraw)-authority/.test(command)) this.open.delete(fact.authority);
  }
}

/**
 * Holds Plotline to its six promises, from what reaches the store and what the screens show. It imports nothing of the
 * product's.
 */
export class Promises {
  diagrams = new Map();
  #unseen = [];

  constructor(world, network, diagrams) {
    Object.assign(this, { world, network });
    for (const id of diagrams) this.diagrams.set(id, new Told());
  }

  storeChanged = (table, before, after) => void (table === "record" && this.#unseen.push({ before, after }));

  afterStep(screens) {
    for (const { before, after } of this.#unseen.splice(0)) {
      hold(4, !before, `item ${before?.sk.N} of ${before?.pk.S} was replaced or removed.`);
      const entry = JSON.parse(after.body.S ?? gunzipSync(after.body.B));
      this.diagrams.get(entry.record)?.add(entry, this.world.elapsed, this.network);
    }
    for (const screen of screens) {
      for (const { diagram, command, n } of screen.acknowledged.splice(0)) {
        const entry = this.diagrams.get(diagram).entries[n - 1];
        hold(
          3,
          entry?.command === command && entry.by.user === screen.user,
          `${screen.name} was told that its ${command} is entry ${n}.`,
        );
      }
      for (const room of screen.inks) this.#checkInk(screen, room);
    }
  }

  #checkInk({ name, connection }, { diagram, day, ink }) {
    const { entries, storedAt } = this.diagrams.get(diagram);
    const last = ink.entries.at(-1);
    if (last && entries[last.n - 1]?.hash !== last.hash)
      hold(3, false, `${name} shows an entry ${last.n} that is not stored.`);
    if (connection.status.value !== "live") return;
    const next = last ? entries[last.n] : entries.find((entry) => entry.day === day);
    if (next?.day === day && this.world.elapsed - storedAt[next.n - 1] > OUT_OF_DATE_MS)
      hold(6, false, `${name} says Live, and has lacked entry ${next.n} of ${diagram} for over ten seconds.`);
  }

  /** `stored` is what a new function instance reads at the moment that the screen shows its pencil as saved. */
  pencilSaved(name, keys, stored) {
    for (const key of keys) hold(3, key in stored, `${name} showed pencil "${key}" as saved, and it is not stored.`);
  }

  /** What is still amiss, once the faults have stopped. */
  unsettled(screens, storedPencil) {
    const all = [...this.diagrams.values()].flatMap(({ entries }) => entries);
    const times = (train) =>
      all.filter(({ command, fact }) => command === "report-train" && fact.train.number === train).length;
    return screens.flatMap(({ name, connection, inks, pencil, pencilled, queue, reported }) => {
      const shownRefused = (train) => queue.waiting.value.some(({ label, refused }) => label === train && refused);
      const hashes = (entries) => entries.map(({ hash }) => hash).join();
      const own = pencil.doc.getMap("holds").toJSON();
      return [
        connection.status.value !== "live" && `${name} is ${connection.status.value}`,
        ...inks.map(
          ({ diagram, day, ink }) =>
            hashes(ink.entries) !== hashes(all.filter((one) => one.record === diagram && one.day === day)) &&
            `${name}'s ink of ${diagram} differs`,
        ),
        JSON.stringify(sorted(own)) !== JSON.stringify(sorted(storedPencil)) && `${name}'s pencil differs`,
        ...pencilled.map((key) => !(key in storedPencil) && `pencil "${key}" was lost`),
        ...[...reported].map(
          ([train, refused]) =>
            times(train) !== 1 &&
            !(times(train) === 0 && (refused || shownRefused(train))) &&
            `${train} is recorded ${times(train)} times`,
        ),
      ].filter(Boolean);
    });
  }
}
