import { MINUTE_MS } from "#shared/base/units.ts";
import { anchorOf, isInView, pointAt } from "#shared/drawing/finding.ts";
import { xOf } from "#shared/drawing/view.ts";
import { replanned } from "#shared/planning/forecast.ts";
import { holdingPlaces, holdText, holdUntil } from "#shared/planning/holding.ts";
import { type SheetState, sentencesOf } from "./sheet-state.ts";

/** For the list of keys. Each works from anywhere as written, and without Alt while the sheet has the focus. */
export const SHEET_KEYS: readonly { keys: string; does: string }[] = [
  { keys: "Alt+N", does: "Return to now" },
  { keys: "Alt+← Alt+→", does: "Earlier, later" },
  { keys: "Alt+↑ Alt+↓", does: "Up and down the sheet" },
  { keys: "Alt+= Alt+-", does: "Zoom time in and out; with Shift, distance" },
  { keys: "Alt+J Alt+K", does: "Select the next or the previous thing in view" },
  { keys: "Alt+. Alt+,", does: "Hold the selected train a minute more or less; with Shift, five" },
  { keys: "Alt+] Alt+[", does: "Choose the next or the previous place to hold it" },
  { keys: "Alt+X", does: "Propose crossings for trains that cannot pass" },
  { keys: "Alt+P", does: "Pencil a note by what is selected" },
  { keys: "Alt+R", does: "Rub out the selected pencil" },
  { keys: "Alt+Z", does: "Undo your last pencil; with Shift, redo" },
];

export const ZOOM_STEP = 1.4;

/** The handler for the window's key presses. Keys go by position, as Alt changes what some keyboards type. */
export function createKeys(sheet: SheetState, hasFocus: () => boolean): (event: KeyboardEvent) => void {
  const { props, viewport, pencil, say } = sheet;
  let chosen: { train: string; index: number } | undefined;

  function selectNext(step: 1 | -1) {
    const layout = viewport.layout();
    const view = viewport.view();
    const ids = new Set(sheet.groups().flatMap((group) => (isInView(group, layout, view, props.now) ? group.id : [])));
    const inOrder = [...ids]
      .map((id) => ({ id, time: 0, y: 0, ...anchorOf(sheet.groupsOf(id), layout, props.now) }))
      .sort((a, b) => Number(a.time < props.now) - Number(b.time < props.now) || a.time - b.time || a.y - b.y);
    const at = inOrder.findIndex(({ id }) => id === props.selected);
    const next = inOrder.at((at < 0 && step < 0 ? -1 : at + step) % inOrder.length);
    if (!next) return say("There is nothing in view to select.");
    props.onSelect?.(next.id);
    const groups = sheet.groupsOf(next.id);
    say(`${groups[0]?.title}. ${sentencesOf(groups).join(" ")}`);
  }

  function hold(placesOn: number, minutes: number) {
    const forecast = pencil.forecastOf(props.selected);
    const places = forecast ? holdingPlaces(props.network, forecast).filter(pencil.isOnSheet) : [];
    const chosenAt = places.findIndex(({ index }) => chosen?.train === props.selected && index === chosen?.index);
    const nextAt = places.findIndex(({ depart, reached }) => reached || depart >= props.now);
    const from = chosenAt >= 0 ? chosenAt : Math.max(0, nextAt);
    const place = places[from + placesOn] ?? places[from];
    if (!forecast || !place) return say("Select a train that has a stop ahead of it on this sheet.");
    chosen = { train: forecast.run.id, index: place.index };
    const holds = minutes === 0 ? [] : [holdUntil(forecast, place, place.depart + minutes * MINUTE_MS)];
    if (minutes === 0 || pencil.hold(forecast, holds))
      say(holdText(props.network, replanned(forecast, holds), place.index));
  }

  function note(): void {
    const layout = viewport.layout();
    const view = viewport.view();
    const id = props.selected;
    const written = id === undefined ? undefined : pencil.pencil().notes.get(id);
    if (id !== undefined) sheet.show(id);
    const { time, y } = anchorOf(sheet.groupsOf(id), layout, props.now) ?? {
      time: props.now,
      y: view.top + view.height / 2,
    };
    const band =
      layout.bands.find((one) => one.knots.length > 0 && y <= one.bottom) ??
      layout.bands.findLast((one) => one.knots.length > 0);
    const at = pointAt(layout, view, xOf(view, time), y - view.top, band);
    viewport.showTime(time);
    if (props.canPencil && at) sheet.setNoting(written ? { ...written, id } : { at });
  }

  const rubOut = () => props.selected !== undefined && pencil.rubOut(props.selected);
  const zoom = (factor: number, shift: boolean) => (shift ? viewport.stretchBy(factor) : viewport.zoom(factor));
  const actions: Partial<Record<string, (shift: boolean) => unknown>> = {
    KeyN: viewport.returnToNow,
    ArrowLeft: () => viewport.pan(-viewport.view().width / 10, 0),
    ArrowRight: () => viewport.pan(viewport.view().width / 10, 0),
    ArrowUp: () => viewport.pan(0, -viewport.view().height / 5),
    ArrowDown: () => viewport.pan(0, viewport.view().height / 5),
    Equal: (shift) => zoom(ZOOM_STEP, shift),
    Minus: (shift) => zoom(1 / ZOOM_STEP, shift),
    KeyJ: () => selectNext(1),
    KeyK: () => selectNext(-1),
    Period: (shift) => hold(0, shift ? 5 : 1),
    Comma: (shift) => hold(0, shift ? -5 : -1),
    BracketRight: () => hold(1, 0),
    BracketLeft: () => hold(-1, 0),
    KeyX: () =>
      pencil.clashes().length > 0 ? sheet.setCrossingsOpen((open) => !open) : say("Every crossing is provided for."),
    KeyP: note,
    KeyR: rubOut,
    KeyZ: (shift) => (shift ? pencil.redo() : pencil.undo()),
  };

  function actionFor(event: KeyboardEvent) {
    const typing = event.target instanceof Element && event.target.matches("input, textarea, select");
    if (event.ctrlKey || event.metaKey)
      return event.code === "KeyZ" && !event.altKey && !typing ? actions.KeyZ : undefined;
    if (event.altKey) return actions[event.code];
    if (!hasFocus()) return undefined;
    if (event.code === "Escape" && sheet.tool() !== "move") return () => sheet.setTool("move");
    return event.code === "Delete" ? rubOut : actions[event.code];
  }

  return (event) => {
    const action = event.defaultPrevented || document.querySelector("dialog:modal") ? undefined : actionFor(event);
    if (!action) return;
    event.preventDefault();
    action(event.shiftKey);
  };
}
