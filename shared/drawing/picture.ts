import type { Instant } from "#shared/base/units.ts";
import { boxIn, durationOf, endAt, type Figure, pointsIn, trace } from "./figures.ts";
import { type GridLine, gridLines } from "./grid.ts";
import type { Viewport } from "./label-spots.ts";
import { Labels } from "./labels.ts";

import { paintBlock } from "./lettering.ts";
import { LAYERS, type MarkGroup } from "./mark.ts";
import { type Easel, paintFigure, paintGlow, paintHighlighter } from "./paint-figures.ts";
import { barsOf, boxesOfAreas, paintPaper } from "./paint-paper.ts";
import type { Glow, Palette } from "./palette.ts";
import { distanceTo } from "./polyline.ts";
import type { Surface, XY } from "./surface.ts";
import { type Box, boxOf, endOf, padded, touches, unionOf, xOf } from "./view.ts";

/** What stays the same for the life of a picture. */
export interface PictureOptions extends Viewport {
  zone: string;
  palette: Palette;
  /** Areas that are someone else's, by id. */
  dimmed?: ReadonlySet<string>;
  /** The id of the one thing that is not to be dimmed. */
  spotlight?: string;
  /** Room that labels must leave free. */
  reserved?: readonly Box[];
}

export interface Scene {
  groups: readonly MarkGroup[];
  now: Instant;
  /** By id. */
  glows?: ReadonlyMap<string, Glow>;
}

interface Drawn {
  group: MarkGroup;
  figures: Figure[];
  box: Box;
  glow: Glow | undefined;
  /** How far its ticking figures have grown, in pixels. */
  grownTo: number;
}

/** The furthest that an arrowhead, a glow or a curve strays from its figure. */
const OVERHANG = 14;
const PICK_DISTANCE = 6;
const MOST_REPAINTED_BOXES = 8;

function merged(boxes: readonly Box[]): Box[] {
  let apart: Box[] = [];
  for (let box of boxes) {
    const near = padded(box, OVERHANG);
    for (const other of apart) if (touches(other, near)) box = unionOf(box, other);
    apart = [...apart.filter((other) => !touches(other, near)), box];
    if (apart.length > MOST_REPAINTED_BOXES) apart = [apart.reduce(unionOf)];
  }
  return apart;
}

/** One view of the sheet. It is told each new scene, and says which parts of it must be painted again. */
export class Picture {
  readonly setting: PictureOptions;
  readonly #surface: Surface;
  readonly #labels: Labels;
  readonly #grid: GridLine[];
  #drawn = new Map<MarkGroup, Drawn>();
  #now = 0;

  constructor(setting: PictureOptions, surface: Surface) {
    this.setting = setting;
    this.#surface = surface;
    this.#grid = gridLines(setting.view, setting.zone);
    this.#labels = new Labels(setting, surface, [...barsOf(setting.layout, setting.view), ...(setting.reserved ?? [])]);
  }

  update({ groups, now, glows }: Scene): Box[] {
    const { view, layout, spotlight } = this.setting;
    const whole = padded(boxOf(view), OVERHANG);
    const before = this.#drawn;
    const drawn = new Map<MarkGroup, Drawn>();
    const added: Drawn[] = [];
    for (const group of groups) {
      const { start, end } = durationOf(group);
      if (end < view.start || start > endOf(view) || drawn.has(group)) continue;
      const tracing = trace(group, layout);
      const glow = glows?.get(group.id);
      const grownTo = tracing.ticking ? Math.round(xOf(view, now)) : 0;
      let own = before.get(group);
      if (!own || own.glow !== glow || own.grownTo !== grownTo) {
        const figures = tracing.figures.filter((figure) => touches(whole, boxIn(view, figure)));
        if (figures.length === 0) continue;
        const box = figures
          .map((figure) => boxIn(view, figure, Math.max(figure.start, endAt(figure, now))))
          .reduce(unionOf);
        own = { group, figures, box: padded(box, OVERHANG), glow, grownTo };
        added.push(own);
      }
      drawn.set(group, own);
    }
    const removed = [...before.values()].filter((old) => drawn.get(old.group) !== old);
    this.#drawn = drawn;
    this.#now = now;
    if (removed.length + added.length === 0) return [];
    const relabelled = this.#labels.update(
      new Set(removed.map((old) => old.group)),
      added.map((own) => ({
        ...own,
        favoured: own.glow === "selected" || own.glow === "conflict" || own.group.id === spotlight,
      })),
      now,
    );
    if (before.size === 0) return [boxOf(view)];
    return merged([...[...removed, ...added].map((own) => own.box), ...relabelled.map((box) => padded(box, 3))]);
  }

  /** Paints all that reaches into `box`, and some way beyond it: a surface that is painted in parts must clip. */
  paint(box: Box = boxOf(this.setting.view)): void {
    const { view, sight, layout, palette, dimmed, spotlight } = this.setting;
    const surface = this.#surface;
    const midnights = this.#grid.filter((line) => line.weight === "midnight").map((line) => xOf(view, line.time));
    const easel: Easel = { surface, palette, view, sight, now: this.#now, midnights };
    const inBox = [...this.#drawn.values()].filter((own) => touches(own.box, box));
    const drawn = LAYERS.flatMap((layer) => inBox.filter((own) => (own.group.layer ?? "ink") === layer));
    const labels = this.#labels.within(padded(box, 3));

    const paintThings = (wanted: (group: MarkGroup) => boolean) => {
      const things = drawn.filter((own) => wanted(own.group));
      for (const own of things) for (const figure of own.figures) paintHighlighter(easel, figure);
      for (const { glow, figures } of things)
        if (glow) for (const figure of figures) paintGlow(easel, figure, palette.glows[glow]);
      for (const own of things) for (const figure of own.figures) paintFigure(easel, figure);
      for (const label of labels) if (wanted(label.group)) paintBlock(surface, palette, label.block, label.centre);
    };
    paintPaper(easel, layout, this.#grid);
    paintThings((group) => group.id !== spotlight);
    const veils = spotlight ? [box] : dimmed ? boxesOfAreas(layout, view, dimmed) : [];
    for (const veil of veils) surface.rectangle(veil, { colour: palette.heading, opacity: spotlight ? 0.7 : 0.45 });
    if (spotlight) paintThings((group) => group.id === spotlight);
    for (const bar of barsOf(layout, view)) surface.rectangle(bar, { colour: palette.heading });
  }

  /** The thing under a point: the nearest line, or else a label, or else the smallest box around it. */
  pick([x, y]: XY): MarkGroup | undefined {
    const { view, layout } = this.setting;
    const spot = { minX: x, maxX: x, minY: y, maxY: y };
    if (barsOf(layout, view).some((bar) => touches(bar, spot))) return undefined;
    let best = this.#labels.within(spot)[0]?.group;
    let least = best ? PICK_DISTANCE / 2 : Infinity;
    for (const { group, figures, box } of this.#drawn.values())
      for (const figure of touches(box, spot) ? figures : []) {
        // Where a train runs to time, the ink or pencil on top of its schedule is what is meant.
        const distance = this.#distance(figure, [x, y]) + (group.layer === "schedule" ? 1 : 0);
        if (distance < least) {
          best = group;
          least = distance;
        }
      }
    return best;
  }

  #distance(figure: Figure, [x, y]: XY): number {
    const { view } = this.setting;
    const near = (distance: number) => (distance <= PICK_DISTANCE ? distance : Infinity);
    if (figure.kind === "label" || figure.kind === "shade") return Infinity;
    if (figure.kind === "path") return near(distanceTo(pointsIn(view, figure), [x, y]));
    const { minX, maxX, minY, maxY } = boxIn(view, figure, endAt(figure, this.#now));
    if (minX > maxX) return Infinity;
    const outside = Math.max(minX - x, x - maxX, minY - y, y - maxY);
    if (figure.kind === "sign") return near(outside) - PICK_DISTANCE / 2;
    return outside < -PICK_DISTANCE ? 2 * PICK_DISTANCE + (maxX - minX) * (maxY - minY) : near(Math.abs(outside));
  }
}
