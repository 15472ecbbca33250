import { type Accessor, batch, createMemo, createSignal } from "solid-js";
import { sameItems } from "#shared/base/records.ts";
import { HOUR_MS, type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { trace } from "#shared/drawing/figures.ts";
import { type Anchor, anchorOf } from "#shared/drawing/finding.ts";
import { layOut, type Strip } from "#shared/drawing/layout.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import { clamp, timeAt, type View, xOf } from "#shared/drawing/view.ts";
import type { SheetProps } from "./sheet-props.ts";

/** Manual 2.7: the last hour and the next four. */
const ACTIVE = { spanMs: 5 * HOUR_MS, past: 1 / 5 };
const SPAN_MS = { least: 20 * MINUTE_MS, most: 30 * HOUR_MS };
const STRETCH = { least: 0.4, most: 8 };
const MARGIN = 40;

const sameView = (a: View, b: View) =>
  a.start === b.start &&
  a.msPerPixel === b.msPerPixel &&
  a.top === b.top &&
  a.width === b.width &&
  a.height === b.height;

/** Which part of the sheet is on show, and every way of changing that. */
export function createViewport(
  props: Pick<SheetProps, "network" | "diagrams" | "now">,
  size: Accessor<{ width: number; height: number }>,
) {
  /** Undefined while the sheet follows the clock. */
  const [pannedTo, setPannedTo] = createSignal<Instant>();
  const [spanMs, setSpanMs] = createSignal(ACTIVE.spanMs);
  const [scroll, setScroll] = createSignal(0);
  const [stretch, setStretch] = createSignal(1);
  const [folded, setFolded] = createSignal<ReadonlySet<string>>(new Set());

  const diagrams = createMemo(() => props.diagrams.map(({ id }) => id), [], { equals: sameItems });
  const network = createMemo(() => props.network);
  const height = createMemo(() => size().height);
  const layout = createMemo(() =>
    layOut(network(), diagrams(), { height: height(), stretch: stretch(), folded: folded() }),
  );
  const mostScroll = () => Math.max(0, layout().height - height());

  const currentView = (): View => {
    const { width } = size();
    const msPerPixel = spanMs() / Math.max(1, width);
    const start = pannedTo() ?? Math.floor((props.now - spanMs() * ACTIVE.past) / msPerPixel) * msPerPixel;
    return { start, msPerPixel, top: Math.round(clamp(scroll(), 0, mostScroll())), width, height: height() };
  };
  const view = createMemo(currentView, currentView(), { equals: sameView });

  function pan(dx: number, dy: number): void {
    batch(() => {
      if (dx !== 0) setPannedTo(timeAt(view(), dx));
      setScroll(clamp(clamp(scroll(), 0, mostScroll()) + dy, 0, mostScroll()));
    });
  }

  /** Zooms about `x`. With no `x`, a sheet that follows the clock goes on doing so. */
  function zoom(factor: number, x?: number): void {
    const before = view();
    const span = clamp(spanMs() / factor, SPAN_MS.least, SPAN_MS.most);
    const about = x ?? before.width / 2;
    batch(() => {
      if (x !== undefined || pannedTo() !== undefined)
        setPannedTo(timeAt(before, about) - (span * about) / before.width);
      setSpanMs(span);
    });
  }

  function stretchBy(factor: number, y = height() / 2): void {
    const part = (view().top + y) / layout().height;
    setStretch(clamp(stretch() * factor, STRETCH.least, STRETCH.most));
    setScroll(part * layout().height - y);
  }

  function fold(strips: readonly Strip[], away: boolean): void {
    const keys = strips.map((strip) => strip.key);
    if (keys.every((key) => folded().has(key) === away)) return;
    setFolded(new Set(away ? [...folded(), ...keys] : [...folded()].filter((key) => !keys.includes(key))));
  }

  function showTime(time: Instant): void {
    const x = xOf(view(), time);
    if (x < MARGIN || x > view().width - MARGIN) setPannedTo(time - spanMs() / 3);
  }

  function showAnchor({ time, y }: Anchor, reach: number): void {
    const { top } = view();
    const margin = Math.min(height() / 2, MARGIN + reach);
    showTime(time);
    if (y < top + margin || y > top + height() - margin) setScroll(y - height() / 2);
  }

  /** Brings some marks into view, moving as little as possible. */
  function show(groups: readonly MarkGroup[]): void {
    const unfolded = layOut(network(), diagrams(), { height: height() });
    const y = anchorOf(groups, unfolded, props.now)?.y;
    if (y === undefined) return;
    const home = unfolded.bands.flatMap((band) => band.strips).filter((strip) => strip.top <= y && y <= strip.bottom);
    fold(home, false);
    const anchor = anchorOf(groups, layout(), props.now);
    const boxes = groups
      .flatMap((group) => trace(group, layout()).figures)
      .filter((figure) => figure.kind === "extent");
    if (anchor) showAnchor(anchor, Math.max(0, ...boxes.map((box) => (box.bottom - box.top) / 2)));
  }

  /** Back to the last hour and the next four, following the clock. */
  function returnToNow(): void {
    batch(() => {
      setPannedTo(undefined);
      setSpanMs(ACTIVE.spanMs);
    });
  }

  const following = () => pannedTo() === undefined;
  return {
    layout,
    view,
    following,
    mostScroll,
    pan,
    zoom,
    stretchBy,
    fold,
    show,
    showTime,
    returnToNow,
    scrollTo: setScroll,
  };
}
