import { type Accessor, createEffect, createMemo, createSignal, mapArray } from "solid-js";
import { sameItems } from "#shared/base/records.ts";
import { addDays } from "#shared/base/time/days.ts";
import { type Day, HOUR_MS } from "#shared/base/units.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { AHEAD_MS } from "#shared/planning/movements.ts";
import { acrossDays } from "#shared/railway/across-days.ts";
import { emptyDiagram } from "#shared/railway/commands.ts";
import type { LiveDiagram } from "./live-diagram.ts";
import { openSheet, PAINTING_MS } from "./open-sheet.ts";
import type { Shift } from "./shift.ts";

/** A desk pans back this far. Older sheets are read one day at a time. */
const DAYS_BACK = 3;
const MOST_DAYS_IN_VIEW = 4;
const NOTHING_YET = emptyDiagram();

export interface DaysInView {
  first: Day;
  last: Day;
}

export interface OpenDiagram extends LiveDiagram {
  /** Until this is true, an empty sheet would mislead. */
  loaded: Accessor<boolean>;
  /** The diagram has loaded and had time to be shown. Less urgent loading waits for this. */
  painted: Accessor<boolean>;
  fault: Accessor<string | undefined>;
  lastEntry: Accessor<number>;
  /** Yesterday's and today's runs, as the server's rules see them. */
  schedule: Accessor<readonly Run[]>;
  /** The days in view as one state, for drawing. */
  drawn: Accessor<DiagramState>;
}

function daysOpen(today: Day, view: DaysInView | undefined): Day[] {
  const around = (from: number, count: number, day = today) =>
    Array.from({ length: count }, (_, i) => addDays(day, from + i));
  const past = around(-DAYS_BACK, DAYS_BACK - 1).filter((day) => view && day >= view.first);
  const ahead = view ? around(0, MOST_DAYS_IN_VIEW, view.first).filter((day) => day > today && day <= view.last) : [];
  return [...new Set([...past, ...around(-1, 3), ...ahead])];
}

/** A diagram, live, until its owner is disposed of. It rolls over at midnight by itself. */
export function openDiagram(
  shift: Shift,
  id: string,
  view: Accessor<DaysInView | undefined> = () => undefined,
): OpenDiagram {
  const { connection, today, status } = shift;
  // With no server after midnight, yesterday's ink is the latest that there is.
  const inked = (day: Day) =>
    day < today() ? day >= (view()?.first ?? today()) || status() === "offline" : day <= addDays(today(), 1);
  const days = createMemo(() => daysOpen(today(), view()), [], { equals: sameItems });
  // The days that a sheet opens on come first. The others' schedules follow when it has been drawn.
  const [painted, setPainted] = createSignal(false);
  const opensOn = (day: Day) => [-HOUR_MS, 0, AHEAD_MS].some((by) => day === shift.dayAt(shift.minute() + by));
  const wanted = (day: Day) => ({ ink: () => inked(day), schedule: () => painted() || opensOn(day) });
  const open = createMemo(mapArray(days, (day) => openSheet(connection, id, day, wanted(day), day === today())));

  const sheets = createMemo(() => open().map(({ sheet }) => sheet()));
  const states = createMemo(() => sheets().flatMap(({ state }) => state() ?? []), [], { equals: sameItems });
  const runsOf = (keep: (day: Day) => boolean) => {
    const eachDay = createMemo(() => sheets().flatMap(({ day, runs }) => (keep(day) ? [runs()] : [])), [], {
      equals: sameItems,
    });
    return createMemo(() => eachDay().flat());
  };
  const loaded = createMemo(
    () => states().length > 0 && open().some(({ day, scheduled }) => day === today() && scheduled()),
  );
  createEffect(() => loaded() && setTimeout(() => setPainted(true), PAINTING_MS));
  return {
    id,
    sheets,
    state: createMemo(() => states().at(-1) ?? NOTHING_YET),
    drawn: createMemo(() => acrossDays(states())),
    runs: runsOf(() => true),
    schedule: runsOf((day) => day === today() || day === addDays(today(), -1)),
    loaded,
    painted,
    fault: createMemo(() =>
      open()
        .map(({ fault }) => fault())
        .find(Boolean),
    ),
    lastEntry: createMemo(() => Math.max(0, ...open().map(({ ink }) => ink()?.lastEntry() ?? 0))),
  };
}
