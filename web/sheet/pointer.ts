import { batch, createSignal, onCleanup } from "solid-js";
import { pointAt } from "#shared/drawing/finding.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import { distanceBetween } from "#shared/drawing/polyline.ts";
import type { XY } from "#shared/drawing/surface.ts";
import { type Drag, startDrag } from "./drags.ts";
import type { SheetState } from "./sheet-state.ts";

export interface Hovering {
  at: XY;
  group: MarkGroup | undefined;
}

/** A move of fewer pixels than this is a click. */
const DRAG_DISTANCE = 4;
const WHEEL_LINE = 30;
const ZOOM_PER_WHEEL_PIXEL = 0.002;

/** Mouse, pen and touch on the sheet's paper. */
export function createPointer(sheet: SheetState, pick: (x: number, y: number) => MarkGroup | undefined) {
  const { viewport, props } = sheet;
  const [hovering, setHovering] = createSignal<Hovering>();
  const [dragging, setDragging] = createSignal(false);
  const touches = new Map<number, XY>();
  let press: { from: XY; grabbed: MarkGroup | undefined; drag?: Drag } | undefined;

  function spotOf(event: MouseEvent & { currentTarget: Element }): XY {
    const frame = event.currentTarget.getBoundingClientRect();
    return [event.clientX - frame.left, event.clientY - frame.top];
  }
  const sheetPoint = ([x, y]: XY) => pointAt(viewport.layout(), viewport.view(), x, y);

  function endDrag(): void {
    press = undefined;
    batch(() => {
      setDragging(false);
      sheet.setSketch(undefined);
      sheet.pencil.setTrial(undefined);
    });
  }

  const cancelOnEscape = (event: KeyboardEvent) => {
    if (event.key !== "Escape" || !press) return;
    event.stopPropagation();
    sheet.say("");
    endDrag();
  };
  window.addEventListener("keydown", cancelOnEscape, true);
  onCleanup(() => window.removeEventListener("keydown", cancelOnEscape, true));

  function pinch(id: number, to: XY): void {
    const from = touches.get(id);
    const other = [...touches].find(([key]) => key !== id)?.[1];
    if (from && other)
      viewport.zoom(Math.max(40, distanceBetween(to, other)) / Math.max(40, distanceBetween(from, other)), other[0]);
  }

  type On<E> = E & { currentTarget: HTMLElement };
  const handlers = {
    onPointerDown(event: On<PointerEvent>) {
      if (event.button !== 0) return;
      const from = spotOf(event);
      event.currentTarget.setPointerCapture(event.pointerId);
      touches.set(event.pointerId, from);
      if (touches.size > 1) endDrag();
      else press = { from, grabbed: pick(...from) };
    },
    onPointerMove(event: On<PointerEvent>) {
      const at = spotOf(event);
      sheet.peers.point(sheetPoint(at));
      pinch(event.pointerId, at);
      if (touches.has(event.pointerId)) touches.set(event.pointerId, at);
      if (!press) return void setHovering(touches.size > 0 ? undefined : { at, group: pick(...at) });
      if (!press.drag && distanceBetween(at, press.from) < DRAG_DISTANCE) return;
      // A finger pulls only what it has already selected, or nobody could pan a busy sheet.
      const grabbed = event.pointerType === "touch" && press.grabbed?.id !== props.selected ? undefined : press.grabbed;
      press.drag ??= startDrag(sheet, press.from, grabbed, event.shiftKey);
      const { drag } = press;
      batch(() => {
        setHovering(undefined);
        setDragging(true);
        drag.move(at);
      });
    },
    onPointerUp(event: On<PointerEvent>) {
      touches.delete(event.pointerId);
      if (!press) return;
      const { drag, grabbed, from } = press;
      const at = sheetPoint(from);
      batch(() => {
        if (drag) drag.finish?.();
        else if (sheet.tool() !== "note") props.onSelect?.(grabbed?.id);
        else if (at) sheet.setNoting({ at });
        endDrag();
      });
    },
    onPointerCancel(event: PointerEvent) {
      touches.delete(event.pointerId);
      endDrag();
    },
    onPointerLeave() {
      setHovering(undefined);
      sheet.peers.point(undefined);
    },
    onDblClick(event: On<MouseEvent>) {
      const spot = spotOf(event);
      const id = pick(...spot)?.id;
      const note = id === undefined ? undefined : sheet.pencil.pencil().notes.get(id);
      const at = sheetPoint(spot);
      if (props.canPencil && at) sheet.setNoting(note ? { ...note, id } : { at });
    },
  };

  /** A wheel goes down the sheet, or along it if it all fits. With Ctrl, or as a pinch, it zooms. */
  function onWheel(event: WheelEvent, frame: DOMRect): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
    const dx = event.deltaX * unit;
    const dy = event.deltaY * unit;
    const factor = Math.exp(-dy * ZOOM_PER_WHEEL_PIXEL);
    setHovering(undefined);
    if (event.altKey) viewport.stretchBy(factor, event.clientY - frame.top);
    else if (event.ctrlKey || event.metaKey) viewport.zoom(factor, event.clientX - frame.left);
    else if (event.shiftKey || viewport.mostScroll() === 0) viewport.pan(dx || dy, 0);
    else if (Math.abs(dx) > Math.abs(dy)) viewport.pan(dx, 0);
    else viewport.pan(0, dy);
  }

  return { handlers, onWheel, hovering, dragging };
}
