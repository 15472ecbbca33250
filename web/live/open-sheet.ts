import { type Accessor, batch, createMemo, createSignal, onCleanup, untrack } from "solid-js";
import { fold } from "#shared/record/book.ts";
import { diagramBook, UnknownEntry } from "#shared/record/diagram-book.ts";
import type { DiagramState } from "#shared/record/diagram-state.ts";
import type { Day } from "#shared/time/units.ts";
import type { Run } from "#shared/timetable/run.ts";
import type { Connection } from "../sync/connection.ts";
import { fetched } from "./fetched.ts";
import type { LiveSheet } from "./live-diagram.ts";
import { CATALOGUE_CHANGED } from "./shift.ts";
import { watch } from "./watch.ts";

const NO_RUNS: readonly Run[] = [];
const NEWER_RELEASE = "Plotline has been upgraded, and this page cannot show the latest entries. Reload it.";

/** A day's ink, folded as it comes. Each entry is folded once. */
export function openInk(connection: Connection, diagram: string, day: Day) {
  const ink = connection.openInk(diagram, day);
  onCleanup(() => ink.close());
  const [state, setState] = createSignal<DiagramState>();
  const [lastEntry, setLastEntry] = createSignal(0);
  const [unreadable, setUnreadable] = createSignal<string>();
  const [loaded, error] = [watch(ink.loaded), watch(ink.error)];
  let [folded, current] = [0, diagramBook.empty()];

  function catchUp() {
    const fresh = ink.entries.slice(folded);
    if (!ink.loaded.value || fresh.length === 0) return;
    try {
      current = fold(diagramBook, current, fresh);
    } catch (fault) {
      if (!(fault instanceof UnknownEntry)) throw fault;
      setUnreadable(NEWER_RELEASE);
      return;
    }
    folded += fresh.length;
    batch(() => [setState(current), setLastEntry(fresh.at(-1)?.n ?? 0)]);
  }

  ink.onEntries(catchUp);
  onCleanup(ink.loaded.subscribe(catchUp));
  ink.onReset(() => {
    folded = 0;
    batch(() => [setState(), setLastEntry(0)]);
  });
  catchUp();
  return { state, lastEntry, loaded, fault: () => unreadable() ?? error() };
}

/** One diagram on one day. Its ink is loaded only once `inked` has been true, as a metro's day is large. */
export function openSheet(connection: Connection, diagram: string, day: Day, inked: Accessor<boolean>) {
  const wanted = createMemo((before) => before || inked(), false);
  const ink = createMemo(() => (wanted() ? untrack(() => openInk(connection, diagram, day)) : undefined));
  const schedule = fetched<{ runs: Run[] }>(
    connection,
    () => `/diagrams/${diagram}/schedule?date=${day}`,
    CATALOGUE_CHANGED,
  );
  const pencil = connection.openPencil(diagram, day);
  onCleanup(() => pencil.close());

  const state = () => ink()?.state();
  const runs = () => schedule.value()?.runs ?? NO_RUNS;
  const bound = (): LiveSheet => ({ day, state, runs, pencil: pencil.doc, presence: pencil.awareness });
  const [sheet, setSheet] = createSignal(bound());
  pencil.onReplaced(() => setSheet(bound()));
  const [pencilError, pencilRefusal] = [watch(pencil.error), watch(pencil.refusal)];
  return {
    day,
    sheet,
    ink,
    scheduled: () => !!schedule.value() || !!schedule.refusal(),
    fault: () => ink()?.fault() ?? pencilError() ?? pencilRefusal(),
  };
}
