import { createMemo, For, Show } from "solid-js";
import { dayName } from "#shared/base/time/days.ts";
import { PALETTES } from "#shared/drawing/palette.ts";
import { diagramOf } from "#shared/network/lookup.ts";
import { order } from "#shared/railway/commands.ts";
import { type MarginLine, marginLines } from "#shared/subjects/margin/lines.ts";
import type { LiveDiagram } from "#web/live/live-diagram.ts";
import { Button } from "#web/ui/Button.tsx";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { ReasonForm } from "#web/workplace/CommandForm.tsx";
import { holdsAny } from "#web/workplace/on-sheets.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import "./margin.css";

function Line(props: { diagram: string; line: MarginLine; today: boolean }) {
  const workplace = useWorkplace();
  const state = () => workplace.situation(props.diagram).state;
  const mayStrike = () => {
    const note = state().marginNotes[props.line.id];
    return props.today && note && !note.struck && holdsAny(workplace, props.diagram);
  };
  const text = () => props.line.words.map(({ text }) => text).join(" ");
  function strike() {
    const diagram = props.diagram;
    const note = props.line.id;
    const about = text();
    workplace.openForm("Strike through", () => (
      <ReasonForm
        diagram={diagram}
        order={(reason) => order("strike-note", { note, reason })}
        about={about}
        submit="Strike through"
      />
    ));
  }
  return (
    <li>
      <time>{workplace.clock(props.line.at)}</time>
      <p>
        <For each={props.line.words}>
          {({ text, crossed, highlight }) => (
            <span classList={{ crossed }} style={{ "--highlight": highlight && PALETTES.day.highlighters[highlight] }}>
              {text}{" "}
            </span>
          )}
        </For>
        <small>{props.line.remark}</small>
      </p>
      <Show when={mayStrike()}>
        <Button label="Strike" class="plain" aria-label={`Strike through: ${text()}`} onClick={strike} />
      </Show>
    </li>
  );
}

const COLUMNS = [
  ["delays", "Delays"],
  ["notes", "Notes"],
] as const;

/** Each sheet in view has its own margin. Today's comes first, and an earlier day's only if it was written in. */
function DiagramMargin(props: { diagram: LiveDiagram }) {
  const workplace = useWorkplace();
  const { today } = workplace.shift;
  return (
    <For each={props.diagram.sheets().toReversed()}>
      {(sheet) => {
        const lines = createMemo(() => {
          const state = sheet.state();
          const all = state ? marginLines(state) : [];
          return sheet.day === today() ? all : all.filter(({ id }) => !props.diagram.state().conditions[id]);
        });
        const heading = (column: string) =>
          [
            column,
            workplace.diagrams().length > 1 && diagramOf(workplace.network(), props.diagram.id).name,
            sheet.day !== today() && dayName(sheet.day),
          ]
            .filter(Boolean)
            .join(", ");
        return (
          <For each={COLUMNS}>
            {([column, name]) => {
              const written = () => lines().filter((line) => line.column === column);
              return (
                <Show when={written().length > 0}>
                  <h4>{heading(name)}</h4>
                  <ul class="rows">
                    <ForKeyed each={written()} by="id">
                      {(line) => <Line diagram={props.diagram.id} line={line()} today={sheet.day === today()} />}
                    </ForKeyed>
                  </ul>
                </Show>
              );
            }}
          </For>
        );
      }}
    </For>
  );
}

export function Margin() {
  const { diagrams } = useWorkplace();
  return (
    <div class="margin column">
      <For each={diagrams()}>{(diagram) => <DiagramMargin diagram={diagram} />}</For>
      <p class="muted unwritten">Nothing is written in the margin.</p>
    </div>
  );
}
