import { createEffect, createMemo, createSignal, type JSX, on, onCleanup, Show } from "solid-js";
import { Awareness } from "y-protocols/awareness";
import { Doc } from "yjs";
import type { Day } from "#shared/base/units.ts";
import { trainMarks } from "#shared/drawing/train-marks.ts";
import { counted } from "#shared/import/import-log.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { emptyDiagram } from "#shared/railway/commands.ts";
import type { LiveDiagram } from "#web/live/live-diagram.ts";
import { useShift } from "#web/live/shift.ts";
import { Sheet } from "#web/sheet/Sheet.tsx";
import type { SheetHandle } from "#web/sheet/sheet-props.ts";
import { ChoiceField } from "#web/ui/fields.tsx";

const NO_RUNS: readonly Run[] = [];
const NO_INK = emptyDiagram();

interface PreviewProps {
  network: Network;
  day: Day;
  /** Each diagram's runs on that day. */
  schedule?: ReadonlyMap<string, readonly Run[]>;
  /** More fields, beside the choice of diagram. */
  children?: JSX.Element;
}

/** The real sheet, showing what has been read but not stored. It uses no server. */
export function Preview(props: PreviewProps) {
  const { me, minute } = useShift();
  const [picked, setPicked] = createSignal<string>();
  const [handle, setHandle] = createSignal<SheetHandle>();
  const [selected, setSelected] = createSignal<string>();
  const runsOn = (diagram: string) => props.schedule?.get(diagram) ?? NO_RUNS;
  const diagram = createMemo(() => {
    const busiestFirst = props.network.diagrams.map(({ id }) => id).sort((a, b) => runsOn(b).length - runsOn(a).length);
    return busiestFirst.find((id) => id === picked()) ?? busiestFirst[0] ?? "";
  });
  const runs = createMemo(() => runsOn(diagram()));

  const pencil = new Doc();
  const presence = new Awareness(pencil);
  onCleanup(() => pencil.destroy());
  const state = () => NO_INK;
  const sheets = createMemo(() => [{ day: props.day, state, runs, pencil, presence }]);
  const diagrams = createMemo((): LiveDiagram[] => [{ id: diagram(), sheets, state, runs }]);
  const groups = createMemo(() =>
    trainMarks({ network: props.network, diagram: diagram(), state: NO_INK, runs: runs() }),
  );

  const firstDeparture = createMemo(() => runs()[0]?.points[0]?.depart);
  createEffect(
    on([firstDeparture, handle], ([time, sheet]) => time && requestAnimationFrame(() => sheet?.showTime(time))),
  );

  const choices = () =>
    props.network.diagrams.map(({ id, name }) => ({
      value: id,
      label: props.schedule ? `${name}: ${counted(runsOn(id).length, "train")}` : name,
    }));
  return (
    <section class="import-preview column" aria-label="Preview">
      <div class="field-row">
        <ChoiceField label="Diagram" name="diagram" value={diagram()} onChange={setPicked} choices={choices()} />
        {props.children}
        <Show when={props.schedule && runs().length === 0}>
          <p class="warning">No train uses this diagram on that day.</p>
        </Show>
      </div>
      <div class="import-sheet">
        <Sheet
          network={props.network}
          diagrams={diagrams()}
          groups={groups()}
          now={minute()}
          me={{ user: me.user, areas: [] }}
          canPencil={false}
          selected={selected()}
          onSelect={setSelected}
          ref={setHandle}
        />
      </div>
    </section>
  );
}
