import { type Accessor, createEffect, createMemo, createSignal, onCleanup, untrack } from "solid-js";
import type { Connection } from "#client/sync/connection.ts";
import type { Day } from "#shared/base/units.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { CATALOGUE_CHANGED } from "#shared/wire/notices.ts";
import { foldInk } from "./fold-ink.ts";
import type { LiveSheet } from "./live-diagram.ts";
import { createQuery } from "./query.ts";
import { latch, watch } from "./watch.ts";

const NO_RUNS: readonly Run[] = [];
/** Long enough for the frame that shows a snapshot to be painted. */
export const PAINTING_MS = 100;

/** A metro's day is large, so each part is loaded only when first wanted. */
interface Wanted {
  ink: Accessor<boolean>;
  schedule: Accessor<boolean>;
}

/** One diagram on one day. */
export function openSheet(connection: Connection, diagram: string, day: Day, wanted: Wanted, isToday: boolean) {
  const inkWanted = latch(wanted.ink);
  const scheduleWanted = latch(wanted.schedule);
  const openInk = () => foldInk(connection.openInk(diagram, day, { snapshotFirst: isToday }));
  const ink = createMemo(() => (inkWanted() ? untrack(openInk) : undefined));
  const schedule = createQuery(
    connection,
    "GET /diagrams/{diagram}/schedule",
    () => (scheduleWanted() ? { params: { diagram }, query: { date: day } } : undefined),
    CATALOGUE_CHANGED,
  );
  const pencil = connection.openPencil(diagram, day);
  onCleanup(() => pencil.close());

  const state = () => ink()?.state();
  const scheduled = () => !!schedule.value() || !!schedule.refusal();
  const drawn = createMemo(() => !!state() && scheduled());
  createEffect(() => drawn() && setTimeout(() => ink()?.fetchEntries(), PAINTING_MS));
  const runs = () => schedule.value()?.runs ?? NO_RUNS;
  const currentSheet = (): LiveSheet => ({ day, state, runs, pencil: pencil.doc, presence: pencil.awareness });
  const [sheet, setSheet] = createSignal(currentSheet());
  pencil.onReplaced(() => setSheet(currentSheet()));
  const pencilError = watch(pencil.error);
  const pencilRefusal = watch(pencil.refusal);
  return { day, sheet, ink, scheduled, fault: () => ink()?.fault() ?? pencilError() ?? pencilRefusal() };
}
