import { createMemo, Index, Show } from "solid-js";
import { anchorOf } from "#shared/drawing/finding.ts";
import { openBands, yOf } from "#shared/drawing/layout.ts";
import { xOf } from "#shared/drawing/view.ts";
import { contains } from "#shared/network/lookup.ts";
import { Icon } from "./Icon.tsx";
import type { Peer } from "./peers.ts";
import type { SheetState } from "./sheet-state.ts";

function Cursor(props: { sheet: SheetState; peer: Peer }) {
  const view = () => props.sheet.viewport.view();
  const selected = createMemo(() => props.sheet.groupsOf(props.peer.sheet.selected));
  const anchor = createMemo(() => {
    const { pointer } = props.peer.sheet;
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
          <span>{selected()[0] ? `${props.peer.name} · ${selected()[0]?.title}` : props.peer.name}</span>
        </div>
      )}
    </Show>
  );
}

/** Where the others are pointing, or else what they have selected. */
export function Cursors(props: { sheet: SheetState }) {
  return <Index each={props.sheet.peers.others()}>{(peer) => <Cursor sheet={props.sheet} peer={peer()} />}</Index>;
}
