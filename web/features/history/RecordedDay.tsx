import { batch, createMemo, createSignal, untrack } from "solid-js";
import { dayBounds } from "#shared/base/time/days.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { type EntryLine, entryLines } from "#shared/history/entry-lines.ts";
import { emptyDiagram } from "#shared/railway/commands.ts";
import { marksOf } from "#shared/railway/marks.ts";
import type { LiveDiagram } from "#web/live/live-diagram.ts";
import { Sheet } from "#web/sheet/Sheet.tsx";
import type { SheetHandle } from "#web/sheet/sheet-props.ts";
import { Entries } from "./Entries.tsx";
import { Holders } from "./Holders.tsx";
import type { PastSheet } from "./load-sheet.ts";
import { ReplayBar } from "./ReplayBar.tsx";

const NOBODY = { user: "", areas: [] };

/** One loaded sheet: whole, or as it stood at a moment. */
export function RecordedDay(props: { sheet: PastSheet }) {
  const sheet = untrack(() => props.sheet);
  const { network, diagram, runs, replay, entries } = sheet;
  const { start, end } = dayBounds(sheet.day, network.timeZone);
  const latest = Math.min(end, Math.max(sheet.now, entries.at(-1)?.recordedAt ?? 0));
  const lines = entryLines(sheet, [...entries, ...sheet.later]);

  /** Several entries may share an instant, so a moment is a count of entries as well as a time. */
  const [moment, setMoment] = createSignal<{ time: Instant; count: number }>();
  const [selected, setSelected] = createSignal<string>();
  const count = createMemo(() => moment()?.count);
  const state = createMemo(() => {
    const shown = count();
    return shown === undefined ? sheet.state : replay.after(shown);
  });
  const groups = createMemo(() => marksOf({ network, diagram, runs, state: state() }));
  // With no runs and no trains of its own, the sheet pencils no forecast: pencil is not part of the record.
  const holders = createMemo(() => state().holders);
  const control = createMemo(() => ({ ...emptyDiagram(), holders: holders() }));
  const diagrams: LiveDiagram[] = [{ id: diagram, sheets: () => [], runs: () => [], state: control }];
  let paper: SheetHandle | undefined;

  function opened(handle: SheetHandle): void {
    paper = handle;
    const busy = entries[Math.floor(entries.length / 2)]?.happenedAt ?? start + 8 * HOUR_MS;
    if (sheet.now >= end || sheet.now < start) handle.showTime(busy);
  }

  function goTo(time: Instant): void {
    setMoment({ time, count: replay.countAt(time) });
    paper?.showTime(time);
  }

  function goToEntry({ n, recordedAt, happenedAt, later, subject }: EntryLine): void {
    batch(() => {
      setMoment(later ? undefined : { time: recordedAt, count: n - (entries[0]?.n ?? 0) + 1 });
      setSelected(subject?.id);
    });
    if (subject) paper?.show(subject.id);
    paper?.showTime(happenedAt);
  }

  return (
    <div class="history-reading">
      <div class="history-sheet">
        <Sheet
          ref={opened}
          network={network}
          diagrams={diagrams}
          groups={groups()}
          now={moment()?.time ?? latest}
          replaying
          me={NOBODY}
          canPencil={false}
          selected={selected()}
          onSelect={setSelected}
        />
      </div>
      <ReplayBar
        start={start}
        end={latest}
        zone={network.timeZone}
        time={moment()?.time}
        onTime={(time) => (time === undefined ? setMoment() : goTo(time))}
      />
      <div class="history-side column">
        <Holders sheet={sheet} holders={holders()} time={moment()?.time} />
        <Entries sheet={sheet} lines={lines} reached={entries[(count() ?? 0) - 1]?.n} onChoose={goToEntry} />
      </div>
    </div>
  );
}
