import { at } from "#test/support/diagram-story.ts";
import { World } from "../faults/world.ts";
import { GROUNDS } from "./grounds.ts";

export const MINUTE_MS = 60_000;

/** The truth: where everyone is, and what each was told. Plotline sees only what is reported of it. */
export class Railway {
  trains = [];
  gangs = [];
  /** Each authority that is prepared or in effect, as those who work to it understand it. */
  grants = [];
  /** Reports that are on their way to the controller. */
  reports = [];
  /** Pairs that have been on one piece of track, in words. */
  collisions = [];
  /** The train that has disobeyed, once one has. */
  rogue;
  /** The minutes that the present step covers. */
  minutes = 1;
  story = [];

  /** `only` is the one check to make, if not all are. */
  constructor(seed: number, only?: number) {
    this.makesCheck = (check: number) => !only || check === only;
    const { random, between, pick, count, tally } = new World(seed, 0);
    Object.assign(this, { random, between, pick, count, tally });
    this.ground = GROUNDS[seed % GROUNDS.length];
    /** Everyone obeys, and every move is reported at once and in full. */
    this.isOrderly = seed % 3 === 0;
    /** The share of moves that are ever reported. */
    this.diligence = this.isOrderly ? 1 : pick([0.15, 0.5, 0.9]);
    /** What some train will disregard, late in the day. */
    this.temptation = seed % 3 === 1 ? pick(["blocking", "limit", "wait", "wait"]) : undefined;
    this.now = at(pick(["09:00", "14:00", "22:40", "23:20"]));
    this.startedAt = this.now;
  }

  chance = (share: number) => this.random() < share;
  inMinutes = (least: number, most = least) => this.now + this.between(least, most) * MINUTE_MS;
  grantsOf = (holder) => this.grants.filter((grant) => grant.holder === holder);
  trainNumbered = (number: string) => this.trains.find((train) => train.name === number);

  /** The trains that are on the running lines. */
  get running() {
    return this.trains.filter(({ spot }) => spot.road !== "siding");
  }

  get gangsOnTrack() {
    return this.gangs.filter(({ spot }) => spot);
  }

  note(text: string) {
    this.story.push(`${String((this.now - this.startedAt) / MINUTE_MS).padStart(3)}  ${text}`);
  }
}
