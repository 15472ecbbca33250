import RBush from "rbush";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";
import { boxIn, type Figure, trace } from "./figures.ts";
import { boxesCovering, clearFirst, roomFor, spotsFor, type Viewport } from "./label-spots.ts";
import { setWords, type WordBlock } from "./lettering.ts";
import { type Label, type MarkGroup, PRIORITY } from "./mark.ts";
import { RING_RADIUS } from "./palette.ts";
import { distanceBetween, type Pose } from "./polyline.ts";
import type { Surface } from "./surface.ts";
import { type Box, encloses, padded, touches } from "./view.ts";

interface LabelRequest {
  group: MarkGroup;
  figure: Figure;
  label: Label;
  rank: number;
}

interface PlacedLabel extends LabelRequest {
  block: WordBlock;
  centre: Pose;
  claims: Claim[];
}

/** Space that is taken, by a label or by something reserved such as a heading. */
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

/** Higher goes first. Labels fixed to a spot, such as minutes, go before those that can slide, such as a number. */
function placingOrder({ figure, rank, label }: LabelRequest): number {
  if (figure.kind === "label") return rank;
  return rank - 0.25 - (label.priority === "train" ? PRIORITY.train - PRIORITY.minutes : 0);
}

/** Places each label where it overprints no other. A placed label stays put unless another outranks it. */
export class Labels {
  readonly #taken = new RBush<Claim>();
  readonly #placed = new Map<string, Set<PlacedLabel>>();
  #displaced: LabelRequest[] = [];
  readonly #frame: Viewport;
  readonly #surface: Surface;

  constructor(frame: Viewport, surface: Surface, reserved: readonly Box[]) {
    this.#frame = frame;
    this.#surface = surface;
    this.#taken.load(reserved);
  }

  within(box: Box): PlacedLabel[] {
    return [...new Set(this.#taken.search(box).flatMap((claim) => claim.by ?? []))];
  }

  /** Returns the boxes that have changed. A `favoured` group shows all its labels, ahead of others of their kind. */
  update(
    removed: ReadonlySet<MarkGroup>,
    added: readonly { group: MarkGroup; figures: readonly Figure[]; favoured: boolean }[],
    now: Instant,
  ): Box[] {
    const changed: Box[] = [];
    for (const group of removed)
      for (const placed of this.#placed.get(group.id) ?? []) if (placed.group === group) this.#lift(placed, changed);
    const requests = this.#displaced.filter((request) => !removed.has(request.group));
    const waiting = new Set(requests);
    this.#displaced = [];
    for (const { group, figures, favoured } of added)
      for (const figure of figures) {
        if (figure.kind === "sign" && figure.mark.sign === "ring")
          requests.push({ group, figure, label: NO_WORDS, rank: RING_RANK });
        const label = figure.kind === "label" ? figure.mark : "label" in figure.mark ? figure.mark.label : undefined;
        if (label && (favoured || this.#suitsZoom(label)))
          requests.push({ group, figure, label, rank: PRIORITY[label.priority] + (favoured ? 2.5 : 0) });
      }
    for (const request of requests.sort((a, b) => placingOrder(b) - placingOrder(a)))
      if (!this.#place(request, now, changed, request.rank > PRIORITY.schedule) && waiting.has(request))
        this.#displaced.push(request);
    for (const request of this.#displaced.splice(0))
      if (waiting.has(request) || !this.#place(request, now, changed, false)) this.#displaced.push(request);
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

  #repeats({ group, figure, label, rank }: LabelRequest, centre: Pose): boolean {
    if (figure.kind !== "path") return false;
    return [...(this.#placed.get(group.id) ?? [])].some(
      (other) =>
        other.figure.kind === "path" &&
        other.group !== group &&
        other.rank >= rank &&
        other.label.words[0]?.text === label.words[0]?.text &&
        !label.words[0]?.circled &&
        distanceBetween(other.centre.at, centre.at) < REPEAT_DISTANCE,
    );
  }

  #place(request: LabelRequest, now: Instant, changed: Box[], mayDisplace: boolean): boolean {
    const { figure, label } = request;
    const { sight, view, layout } = this.#frame;
    if (label === NO_WORDS) {
      const box = boxIn(view, figure);
      const claims = [padded(box, RING_RADIUS)];
      this.#displace(claims, request, changed);
      const centre: Pose = { at: [box.minX, box.minY], angle: 0 };
      return this.#settle({ ...request, block: setWords(this.#surface, []), centre, claims }, changed);
    }
    for (let count = label.words.length; count > 0; count--) {
      const block = setWords(this.#surface, label.words.slice(0, count), roomFor(this.#frame, figure, now));
      let contested: { centre: Pose; claims: Claim[] } | undefined;
      const spots = spotsFor(this.#frame, figure, label, block, now);
      const mindsLines = figure.kind === "label" && label.priority !== "minutes";
      for (const centre of mindsLines ? clearFirst(view, spots, block, trace(request.group, layout).figures) : spots) {
        const claims: Claim[] = boxesCovering(block, centre);
        if (claims.some((claim) => touches(sight, claim) && !encloses(sight, claim))) continue;
        if (this.#repeats(request, centre)) return true;
        if (!claims.some((claim) => this.#taken.collides(claim)))
          return this.#settle({ ...request, block, centre, claims }, changed);
        if (mayDisplace && !contested && this.#rivals(claims).every(({ by }) => by && by.rank < request.rank))
          contested = { centre, claims };
      }
      if (!contested) continue;
      this.#displace(contested.claims, request, changed);
      return this.#settle({ ...request, block, ...contested }, changed);
    }
    return false;
  }

  #displace(claims: readonly Box[], request: LabelRequest, changed: Box[]): void {
    for (const rival of new Set(this.#rivals(claims).flatMap(({ by }) => (by && by.rank < request.rank ? by : [])))) {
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
