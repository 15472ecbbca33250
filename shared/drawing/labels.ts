import RBush from "rbush";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";
import { boxIn, type Figure, trace } from "./figures.ts";
import { clearFirst, cover, roomFor, spotsFor, type Viewport } from "./label-spots.ts";
import { setWords, type WordBlock } from "./lettering.ts";
import { type Label, type MarkGroup, PRIORITY } from "./mark.ts";
import { RING_RADIUS } from "./palette.ts";
import { apart, type Bearing } from "./polyline.ts";
import type { Surface } from "./surface.ts";
import { type Box, encloses, grown, touches } from "./view.ts";

interface Wish {
  group: MarkGroup;
  figure: Figure;
  label: Label;
  rank: number;
}

interface PlacedLabel extends Wish {
  block: WordBlock;
  centre: Bearing;
  claims: Claim[];
}

/** Room that is taken: by a label, or else by the sheet's own furniture. */
interface Claim extends Box {
  by?: PlacedLabel;
}

/** The most time that a pixel may stand for before each kind of label is left out. */
const FADES_AT_MS = { close: 5 * SECOND_MS, minutes: 32 * SECOND_MS, detail: 45 * SECOND_MS, schedule: 45 * SECOND_MS };
/** A train's schedule, pencil and ink do not each need its number within this distance. */
const REPEAT_DISTANCE = 260;

/** A ring claims its room as a label would, ahead of them all. */
const NO_WORDS: Label = { words: [], priority: "alarm" };
const RING_RANK = 100;

/** Words that can slide along a line let those that belong at one spot choose first: a train's number, its minutes. */
function turnOf({ figure, rank, label }: Wish): number {
  if (figure.kind === "label") return rank;
  return rank - 0.25 - (label.priority === "train" ? PRIORITY.train - PRIORITY.minutes : 0);
}

/** Finds each label a place where it overprints no other. What is placed stays put unless something outranks it. */
export class Labels {
  readonly #taken = new RBush<Claim>();
  readonly #placed = new Map<string, Set<PlacedLabel>>();
  #displaced: Wish[] = [];
  readonly #frame: Viewport;
  readonly #surface: Surface;

  constructor(frame: Viewport, surface: Surface, furniture: readonly Box[]) {
    this.#frame = frame;
    this.#surface = surface;
    this.#taken.load(furniture);
  }

  within(box: Box): PlacedLabel[] {
    return [...new Set(this.#taken.search(box).flatMap((claim) => claim.by ?? []))];
  }

  /** Returns the room that has changed. A `favoured` group shows all its labels, ahead of others of their kind. */
  update(
    gone: ReadonlySet<MarkGroup>,
    come: readonly { group: MarkGroup; figures: readonly Figure[]; favoured: boolean }[],
    now: Instant,
  ): Box[] {
    const changed: Box[] = [];
    for (const group of gone)
      for (const placed of this.#placed.get(group.id) ?? []) if (placed.group === group) this.#lift(placed, changed);
    const wishes = this.#displaced.filter((wish) => !gone.has(wish.group));
    const waiting = new Set(wishes);
    this.#displaced = [];
    for (const { group, figures, favoured } of come)
      for (const figure of figures) {
        if (figure.kind === "sign" && figure.mark.sign === "ring")
          wishes.push({ group, figure, label: NO_WORDS, rank: RING_RANK });
        const label = figure.kind === "label" ? figure.mark : "label" in figure.mark ? figure.mark.label : undefined;
        if (label && (favoured || this.#suitsZoom(label)))
          wishes.push({ group, figure, label, rank: PRIORITY[label.priority] + (favoured ? 2.5 : 0) });
      }
    for (const wish of wishes.sort((a, b) => turnOf(b) - turnOf(a)))
      if (!this.#place(wish, now, changed, wish.rank > PRIORITY.schedule) && waiting.has(wish))
        this.#displaced.push(wish);
    for (const wish of this.#displaced.splice(0))
      if (waiting.has(wish) || !this.#place(wish, now, changed, false)) this.#displaced.push(wish);
    return changed;
  }

  #suitsZoom({ priority, close }: Label): boolean {
    const fades: Partial<Record<string, number>> = FADES_AT_MS;
    return this.#frame.view.msPerPixel <= (fades[close ? "close" : priority] ?? Infinity);
  }

  #lift(placed: PlacedLabel, changed: Box[]): void {
    for (const claim of placed.claims) this.#taken.remove(claim);
    this.#placed.get(placed.group.id)?.delete(placed);
    changed.push(...placed.claims);
  }

  #repeats({ group, figure, label, rank }: Wish, centre: Bearing): boolean {
    if (figure.kind !== "path") return false;
    return [...(this.#placed.get(group.id) ?? [])].some(
      (other) =>
        other.figure.kind === "path" &&
        other.group !== group &&
        other.rank >= rank &&
        other.label.words[0]?.text === label.words[0]?.text &&
        !label.words[0]?.circled &&
        apart(other.centre.at, centre.at) < REPEAT_DISTANCE,
    );
  }

  #place(wish: Wish, now: Instant, changed: Box[], mayDisplace: boolean): boolean {
    const { figure, label } = wish;
    const { sight, view, layout } = this.#frame;
    if (label === NO_WORDS) {
      const box = boxIn(view, figure);
      const claims = [grown(box, RING_RADIUS)];
      this.#displace(claims, wish, changed);
      const centre: Bearing = { at: [box.minX, box.minY], angle: 0 };
      return this.#settle({ ...wish, block: setWords(this.#surface, []), centre, claims }, changed);
    }
    for (let count = label.words.length; count > 0; count--) {
      const block = setWords(this.#surface, label.words.slice(0, count), roomFor(this.#frame, figure, now));
      let contested: { centre: Bearing; claims: Claim[] } | undefined;
      const spots = spotsFor(this.#frame, figure, label, block, now);
      const mindsLines = figure.kind === "label" && label.priority !== "minutes";
      for (const centre of mindsLines ? clearFirst(view, spots, block, trace(wish.group, layout).figures) : spots) {
        const claims: Claim[] = cover(block, centre);
        if (claims.some((claim) => touches(sight, claim) && !encloses(sight, claim))) continue;
        if (this.#repeats(wish, centre)) return true;
        if (!claims.some((claim) => this.#taken.collides(claim)))
          return this.#settle({ ...wish, block, centre, claims }, changed);
        if (mayDisplace && !contested && this.#rivals(claims).every(({ by }) => by && by.rank < wish.rank))
          contested = { centre, claims };
      }
      if (!contested) continue;
      this.#displace(contested.claims, wish, changed);
      return this.#settle({ ...wish, block, ...contested }, changed);
    }
    return false;
  }

  #displace(claims: readonly Box[], wish: Wish, changed: Box[]): void {
    for (const rival of new Set(this.#rivals(claims).flatMap(({ by }) => (by && by.rank < wish.rank ? by : [])))) {
      this.#lift(rival, changed);
      this.#displaced.push(rival);
    }
  }

  #rivals(claims: readonly Box[]): Claim[] {
    return claims.flatMap((claim) => this.#taken.search(claim));
  }

  #settle(placed: PlacedLabel, changed: Box[]): true {
    for (const claim of placed.claims) this.#taken.insert(Object.assign(claim, { by: placed }));
    this.#placed.set(placed.group.id, (this.#placed.get(placed.group.id) ?? new Set<PlacedLabel>()).add(placed));
    changed.push(...placed.claims);
    return true;
  }
}
