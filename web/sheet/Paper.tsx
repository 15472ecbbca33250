import { createEffect, createMemo, createSignal, onCleanup, onMount, type Ref, Show, untrack } from "solid-js";
import { SECOND_MS } from "#shared/base/units.ts";
import { type Glow, PALETTES } from "#shared/drawing/palette.ts";
import type { Scene } from "#shared/drawing/picture.ts";
import { type Box, xOf } from "#shared/drawing/view.ts";
import { theme } from "#web/ui/theme.ts";
import { Cursors } from "./Cursors.tsx";
import { fontLoaded } from "./canvas-surface.ts";
import { canPull } from "./drags.ts";
import { EdgeMarkers } from "./EdgeMarkers.tsx";
import { Hover } from "./Hover.tsx";
import { NoteEditor } from "./NoteEditor.tsx";
import { createPointer } from "./pointer.ts";
import { type PaintSettings, SheetCanvas } from "./sheet-canvas.ts";
import type { SheetState } from "./sheet-state.ts";

/** Marks that grow with the clock are redrawn this often. */
const TICK_MS = 5 * SECOND_MS;

function buttonsOver(frame: HTMLElement): Box[] {
  const { x, y } = frame.getBoundingClientRect();
  return [...(frame.parentElement?.querySelectorAll(".sheet-area, .sheet-marker") ?? [])].map((button) => {
    const { left, right, top, bottom } = button.getBoundingClientRect();
    return { minX: left - x, maxX: right - x, minY: top - y, maxY: bottom - y };
  });
}

/** The part of the sheet between the axes. */
export function Paper(props: {
  sheet: SheetState;
  dimmed: ReadonlySet<string>;
  onResize(size: { width: number; height: number }): void;
  ref?: Ref<HTMLDivElement>;
}) {
  const sheet = untrack(() => props.sheet);
  const { viewport, props: given } = sheet;
  const canvas = document.createElement("canvas");
  let frame: HTMLDivElement | undefined;
  const painter = new SheetCanvas(canvas, () => (frame ? buttonsOver(frame) : []));
  const pointer = createPointer(sheet, (x, y) => painter.pick(x, y));
  onCleanup(() => painter.dispose());

  const [track, invalidate] = createSignal(undefined, { equals: false });
  fontLoaded().then(() => invalidate());
  // A browser may take a canvas's memory back during a long shift, and returns it blank.
  canvas.addEventListener("contextrestored", () => invalidate());
  const zone = createMemo(() => given.network.timeZone);
  const look = createMemo((): PaintSettings => {
    track();
    const palette = PALETTES[theme()];
    return { layout: viewport.layout(), zone: zone(), palette, dimmed: props.dimmed, spotlight: sheet.spotlight() };
  });

  const now = createMemo(() => Math.ceil(given.now / TICK_MS) * TICK_MS);
  const scene = createMemo((): Scene => {
    const glows = new Map<string, Glow>();
    for (const other of sheet.peers.others()) if (other.sheet.selected) glows.set(other.sheet.selected, "theirs");
    if (given.selected) glows.set(given.selected, "selected");
    for (const id of given.conflicts ?? []) glows.set(id, "conflict");
    const sketch = sheet.sketch();
    const groups = sketch ? [...sheet.groups().filter((group) => group.id !== sketch.id), sketch] : sheet.groups();
    return { groups, now: now(), glows };
  });
  createEffect(() => painter.show(look(), viewport.view(), scene()));

  onMount(() => {
    const measure = () => frame && props.onResize({ width: frame.clientWidth, height: frame.clientHeight });
    const observer = new ResizeObserver(measure);
    const onWheel = (event: WheelEvent) => frame && pointer.onWheel(event, frame.getBoundingClientRect());
    measure();
    if (frame) observer.observe(frame);
    frame?.parentElement?.addEventListener("wheel", onWheel, { passive: false });
    onCleanup(() => observer.disconnect());
  });

  const cursor = () => {
    if (sheet.tool() !== "move") return "crosshair";
    if (pointer.dragging()) return "grabbing";
    const group = pointer.hovering()?.group;
    return canPull(sheet, group) ? "ew-resize" : group ? "pointer" : "default";
  };
  return (
    <>
      <div class="sheet-paper" ref={frame}>
        <div
          ref={props.ref}
          class="sheet-plate"
          style={{ cursor: cursor() }}
          role="application"
          aria-label="Train Control diagram. Arrow keys move it, J and K select."
          // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes keys, so it must take the focus.
          tabindex="0"
          {...pointer.handlers}
        >
          {canvas}
        </div>
        <div class="sheet-now-line" style={{ translate: `${Math.round(xOf(viewport.view(), given.now))}px` }} />
      </div>
      <div class="sheet-floating">
        <EdgeMarkers sheet={sheet} />
        <Cursors sheet={sheet} />
        <Show when={pointer.hovering()}>{(hovering) => <Hover sheet={sheet} hovering={hovering()} />}</Show>
        <Show when={sheet.noting()} keyed>
          {(note) => <NoteEditor sheet={sheet} note={note} />}
        </Show>
      </div>
    </>
  );
}
