import { createMemo, Index, Show } from "solid-js";
import { anchorOf } from "#shared/drawing/finding.ts";
import { openBands, yOf } from "#shared/drawing/layout.ts";
import { xOf } from "#shared/drawing/view.ts";
import { contains } from "#shared/network/lookup.ts";
import type { Other } from "./company.ts";
import { Icon } from "./Icon.tsx";
import type { Workings } from "./workings.ts";

function Cursor(props: { sheet: Workings; other: Other }) {
  const view = () => props.sheet.viewport.view();
  const selected = createMemo(() => props.sheet.groupsOf(props.other.sheet.selected));
  const anchor = createMemo(() => {
    const { pointer } = props.other.sheet;
    const layout = props.sheet.viewport.layout();
    const band = pointer && openBands(layout, pointer.line).find(({ span }) => contains(span, pointer));
    return band
      ? { time: pointer.time, y: yOf(band, pointer.metres) }
      : anchorOf(selected(), layout, props.sheet.props.now);
  });
  return (
    <Show when={anchor()}>
      {(at) => (
        <div
          class="sheet-cursor"
          style={{ translate: `${Math.round(xOf(view(), at().time))}px ${Math.round(at().y - view().top)}px` }}
        >
          <Icon name="move" />
          <span>{selected()[0] ? `${props.other.name} · ${selected()[0]?.title}` : props.other.name}</span>
        </div>
      )}
    </Show>
  );
}

/** Where the others are pointing, or else what they have selected. */
export function Cursors(props: { sheet: Workings }) {
  return <Index each={props.sheet.company.others()}>{(other) => <Cursor sheet={props.sheet} other={other()} />}</Index>;
}
