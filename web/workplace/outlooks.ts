import { type Accessor, createEffect, createMemo, createSignal, onCleanup } from "solid-js";
import { memoize } from "#shared/base/memoize.ts";
import { type Instant, SECOND_MS } from "#shared/base/units.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { type Forecast, forecastAll } from "#shared/planning/forecast.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { type Pencil, readPencil } from "#shared/planning/pencil.ts";
import { type OpenDiagram, sameItems } from "#web/live/open-diagram.ts";

const STEP_MS = 5 * SECOND_MS;

const wayAhead = memoize(({ run, expected }: Forecast): Run => ({ ...run, points: expected }));

/** Gives each diagram's outlook, which is the same object until ink, pencil or the clock's next step changes it. */
export function createOutlooks(
  network: Accessor<Network>,
  diagrams: Accessor<readonly OpenDiagram[]>,
  clock: Accessor<Instant>,
) {
  const docs = createMemo(() => diagrams().flatMap(({ sheets }) => sheets().map(({ pencil }) => pencil)), [], {
    equals: sameItems,
  });
  const [pencilled, pencilChanged] = createSignal(undefined, { equals: false });
  createEffect(() => {
    const changed = () => pencilChanged();
    for (const doc of docs()) {
      doc.on("update", changed);
      onCleanup(() => doc.off("update", changed));
    }
  });
  const pencil = createMemo((before?: Pencil) => {
    pencilled();
    return readPencil(docs(), before);
  });
  const forecasts = createMemo(() => {
    const traffic = diagrams().map(({ schedule, drawn }) => ({ runs: schedule(), days: [drawn().trains] }));
    return forecastAll(network(), traffic, pencil().plans);
  });
  const now = createMemo(() => Math.floor(clock() / STEP_MS) * STEP_MS);

  const outlookOf = memoize(
    (
      diagram: OpenDiagram,
      known: DiagramState,
      all: Map<string, Forecast>,
      edition: Network,
      time: Instant,
    ): Outlook => {
      const schedule = diagram.schedule();
      const ids = new Set([...schedule.map(({ id }) => id), ...Object.keys(known.trains)]);
      const expected = [...all.values()]
        .filter(({ run, train }) => ids.has(run.id) || train)
        .map((one) => wayAhead(one));
      return { diagram: diagram.id, state: known, network: edition, schedule, expected, now: time };
    },
  );
  return (diagram: OpenDiagram) => outlookOf(diagram, diagram.state(), forecasts(), network(), now());
}
