import type { MarkGroup } from "#shared/drawing/mark.ts";
import { Picture, type PictureOptions, type Scene } from "#shared/drawing/picture.ts";
import { type Box, clamp, endOf, timeAt, type View, xOf } from "#shared/drawing/view.ts";
import { canvasSurface, fitCanvas } from "./canvas-surface.ts";

/** All of a picture's setting that does not depend on where the sheet is panned to. */
export type PaintSettings = Omit<PictureOptions, "view" | "sight" | "reserved">;

/** How much is painted beyond each edge: a part of the width, and pixels of height. */
const SPARE = { across: 0.3, down: 260 };
/** During a zoom the canvas is stretched up to this much, as a map is. It is painted sharp when the zoom rests. */
const MOST_STRETCH = 3;
/** A little less than what is spare or may be stretched, so that a canvas painted ahead of a gesture serves it now. */
const LEAD = { across: 0.25, down: 220, zoomIn: 1.45, zoomOut: 1.8 };
const REST_MS = 120;
/** A sheet that follows the clock creeps. It is painted afresh after this many pixels. */
const MOST_CREEP = 4;

/** Where a gesture that has come from `was` to `view` is heading. Painting that view makes a canvas last longer. */
function predictView(was: View, view: View, sheetHeight: number): View {
  if (was.msPerPixel !== view.msPerPixel) {
    const msPerPixel = view.msPerPixel * (view.msPerPixel > was.msPerPixel ? LEAD.zoomOut : 1 / LEAD.zoomIn);
    return { ...view, msPerPixel, start: timeAt(view, view.width / 2) - (msPerPixel * view.width) / 2 };
  }
  const start = timeAt(view, Math.sign(view.start - was.start) * Math.round(view.width * LEAD.across));
  const top = clamp(view.top + Math.sign(view.top - was.top) * LEAD.down, 0, Math.max(0, sheetHeight - view.height));
  return { ...view, start, top };
}

/**
 * The canvas is painted larger than its frame, so a pan or a zoom only moves it. It is painted again when it
 * no longer covers the frame or the view has come to rest. A new scene repaints only what changed.
 */
export class SheetCanvas {
  #painted?: { picture: Picture; context: CanvasRenderingContext2D; look: PaintSettings; view: View; scene: Scene };
  #wanted?: { look: PaintSettings; view: View; scene: Scene };
  #drawn?: { view: View; at: number };
  #frame = 0;
  #rest?: ReturnType<typeof setTimeout>;

  /** `covered` gives the parts of the frame that buttons lie over, which labels keep clear of. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly covered: () => Box[],
  ) {}

  show(look: PaintSettings, view: View, scene: Scene): void {
    if (view !== this.#wanted?.view) {
      clearTimeout(this.#rest);
      // A slow frame can outlast the timer. By the next frame, a gesture that is still going has moved the view.
      const settle = () => this.#wanted?.view === view && this.#draw(true);
      this.#rest = setTimeout(() => requestAnimationFrame(settle), REST_MS);
    }
    this.#wanted = { look, view, scene };
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#draw(false);
    });
  }

  /** The thing at a point of the frame. */
  pick(x: number, y: number): MarkGroup | undefined {
    if (!this.#painted || !this.#wanted) return undefined;
    const { picture } = this.#painted;
    const { view } = this.#wanted;
    return picture.pick([xOf(picture.setting.view, timeAt(view, x)), y + view.top - picture.setting.view.top]);
  }

  dispose(): void {
    this.#wanted = undefined;
    clearTimeout(this.#rest);
  }

  #draw(atRest: boolean): void {
    if (!this.#wanted || this.#wanted.view.width < 1 || this.#wanted.view.height < 1) return;
    const { look, view, scene } = this.#wanted;
    const was = this.#drawn?.view;
    const moved = performance.now() - (this.#drawn?.at ?? 0) < REST_MS;
    if (view !== was) this.#drawn = { view, at: performance.now() };
    if (!this.#painted || !this.#serves(look, view, atRest)) {
      const inGesture = was && was !== view && moved && !atRest && this.#painted?.look === look;
      this.#paintAfresh(look, inGesture ? predictView(was, view, look.layout.height) : view, scene);
    } else if (scene !== this.#painted.scene) {
      this.#painted.scene = scene;
      for (const box of this.#painted.picture.update(scene)) this.#repaint(box);
    }
    const whole = this.#painted?.picture.setting.view ?? view;
    const x = Math.round(xOf(view, whole.start));
    const y = Math.round(whole.top - view.top);
    this.canvas.style.transform = `translate(${x}px, ${y}px) scaleX(${whole.msPerPixel / view.msPerPixel})`;
  }

  #serves(look: PaintSettings, view: View, atRest: boolean): boolean {
    if (this.#painted?.look !== look) return false;
    const was = this.#painted.view;
    const whole = this.#painted.picture.setting.view;
    if (was.width !== view.width || was.height !== view.height) return false;
    const stretch = whole.msPerPixel / view.msPerPixel;
    if (atRest) return stretch === 1 && was.top === view.top && Math.abs(xOf(view, was.start)) <= MOST_CREEP;
    const coversTime = whole.start <= view.start && endOf(view) <= endOf(whole);
    return (
      coversTime &&
      stretch <= MOST_STRETCH &&
      whole.top <= view.top &&
      view.top + view.height <= whole.top + whole.height
    );
  }

  #paintAfresh(look: PaintSettings, view: View, scene: Scene): void {
    const across = Math.round(view.width * SPARE.across);
    const height = Math.max(view.height, Math.min(look.layout.height, view.height + 2 * SPARE.down));
    const top = Math.max(0, Math.min(view.top - SPARE.down, look.layout.height - height));
    const whole = {
      start: timeAt(view, -across),
      msPerPixel: view.msPerPixel,
      top,
      width: view.width + 2 * across,
      height,
    };
    const sight = { minX: across, maxX: across + view.width, minY: view.top - top, maxY: view.top - top + view.height };
    const reserved = this.covered().map(({ minX, maxX, minY, maxY }) => ({
      minX: minX + sight.minX,
      maxX: maxX + sight.minX,
      minY: minY + sight.minY,
      maxY: maxY + sight.minY,
    }));
    const context = fitCanvas(this.canvas, whole.width, whole.height);
    const picture = new Picture({ ...look, view: whole, sight, reserved }, canvasSurface(context));
    picture.update(scene);
    picture.paint();
    this.#painted = { picture, context, look, view, scene };
  }

  #repaint(box: Box): void {
    if (!this.#painted) return;
    const { context, picture } = this.#painted;
    // A clip between the screen's pixels would leave a seam.
    const snapped = (value: number, round: (n: number) => number) => round(value * devicePixelRatio) / devicePixelRatio;
    const minX = snapped(box.minX, Math.floor);
    const minY = snapped(box.minY, Math.floor);
    const maxX = snapped(box.maxX, Math.ceil);
    const maxY = snapped(box.maxY, Math.ceil);
    context.save();
    context.beginPath();
    context.rect(minX, minY, maxX - minX, maxY - minY);
    context.clip();
    picture.paint({ minX, minY, maxX, maxY });
    context.restore();
  }
}
