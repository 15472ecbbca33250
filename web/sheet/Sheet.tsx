import { createEffect, createMemo, createSignal, on, onCleanup, onMount, Show } from "solid-js";
import { axisRows } from "#shared/drawing/axis.ts";
import { PALETTES } from "#shared/drawing/palette.ts";
import { endOf } from "#shared/drawing/view.ts";
import { theme } from "#web/ui/theme.ts";
import { Headings } from "./Headings.tsx";
import { createKeys } from "./keys.ts";
import { Paper } from "./Paper.tsx";
import { PlaceAxis } from "./PlaceAxis.tsx";
import "./sheet.css";
import "./sheet-overlays.css";
import type { SheetProps } from "./sheet-props.ts";
import { createSheetState } from "./sheet-state.ts";
import { TextView } from "./TextView.tsx";
import { shortDay, TimeAxis } from "./TimeAxis.tsx";
import { Toolbar } from "./Toolbar.tsx";

const REST_MS = 200;

const sameSet = (a: ReadonlySet<string>, b: ReadonlySet<string>) =>
  a.size === b.size && [...a].every((one) => b.has(one));
const createSet = (items: () => readonly string[]) =>
  createMemo(() => new Set(items()), new Set<string>(), { equals: sameSet });

/** The Train Control diagram: time across, distance down. */
export function Sheet(props: SheetProps) {
  const [size, setSize] = createSignal({ width: 0, height: 0 });
  const sheet = createSheetState(props, size);
  const { layout, view } = sheet.viewport;
  let paper: HTMLDivElement | undefined;

  const held = createSet(() => props.me.areas);
  const strips = () => layout().bands.flatMap((band) => band.strips);
  const dimmed = createSet(() => {
    const areas = strips().map((strip) => strip.area.id);
    return areas.some((id) => held().has(id)) ? areas.filter((id) => !held().has(id)) : [];
  });
  const limits = createSet(() => sheet.groups().flatMap((group) => (group.open && group.limits) || []));
  const rows = createMemo(() => axisRows(layout(), limits()));

  const [range, setRange] = createSignal<{ start: number; end: number }>();
  createEffect(() => {
    const shown = { start: Math.round(view().start), end: Math.round(endOf(view())) };
    const rest = setTimeout(() => {
      setRange(shown);
      props.onView?.(shown);
    }, REST_MS);
    onCleanup(() => clearTimeout(rest));
  });

  // The sheet opens at the first area that the user holds, and goes there when they take a desk.
  const ownStrip = createMemo(() =>
    size().height > 0 ? strips().find((strip) => held().has(strip.area.id))?.key : undefined,
  );
  createEffect(
    on(ownStrip, (key) => key && sheet.viewport.scrollTo((strips().find((strip) => strip.key === key)?.top ?? 0) - 60)),
  );
  const spotlight = createMemo(() => (size().height > 0 ? sheet.spotlight() : undefined));
  createEffect(on(spotlight, (id) => id && sheet.show(id)));

  onMount(() => {
    const onKey = createKeys(sheet, () => document.activeElement === paper);
    window.addEventListener("keydown", onKey);
    onCleanup(() => window.removeEventListener("keydown", onKey));
    props.ref?.({ show: sheet.show, showTime: sheet.viewport.showTime, focus: () => paper?.focus() });
  });

  const colours = () => {
    const { paper, heading, inks } = PALETTES[theme()];
    return { "--sheet-paper": paper, "--sheet-heading": heading, "--sheet-alert": inks.alert };
  };
  return (
    <section class="sheet" style={colours()} aria-label="Sheet">
      <Toolbar sheet={sheet} />
      <div class="sheet-body">
        <div class="sheet-day">{shortDay(view().start, props.network.timeZone)}</div>
        <TimeAxis view={view()} zone={props.network.timeZone} now={props.now} />
        <div class="sheet-unit">km</div>
        <PlaceAxis side="left" layout={layout()} rows={rows()} top={view().top} dimmed={dimmed()} />
        <Paper sheet={sheet} dimmed={dimmed()} onResize={setSize} ref={paper} />
        <PlaceAxis side="right" layout={layout()} rows={rows()} top={view().top} dimmed={dimmed()} />
        <Headings sheet={sheet} />
      </div>
      <Show when={range()}>{(shown) => <TextView sheet={sheet} range={shown()} />}</Show>
    </section>
  );
}
