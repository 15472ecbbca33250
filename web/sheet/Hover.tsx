import { createMemo, For, Show } from "solid-js";
import { clockTime } from "#shared/base/time/days.ts";
import { pointAt } from "#shared/drawing/finding.ts";
import { kmText, placeAt } from "#shared/network/location.ts";
import type { Hovering } from "./pointer.ts";
import { type SheetState, sentencesOf } from "./sheet-state.ts";

const CARD = { away: 14, width: 310, height: 150 };

/** The meterage and time under the pointer, and all about the thing there. */
export function Hover(props: { sheet: SheetState; hovering: Hovering }) {
  const view = () => props.sheet.viewport.view();
  const group = createMemo(() => props.hovering.group);
  const sentences = createMemo(() => sentencesOf(props.sheet.groupsOf(group()?.id)));
  const where = () => {
    const { network } = props.sheet.props;
    const point = pointAt(props.sheet.viewport.layout(), view(), ...props.hovering.at);
    return (
      point &&
      [clockTime(point.time, network.timeZone), kmText(point.metres), placeAt(network, point)?.name]
        .filter(Boolean)
        .join(" · ")
    );
  };
  const position = () => {
    const [x, y] = props.hovering.at;
    const beside = (at: number, flips: boolean) => (flips ? `calc(${at - CARD.away}px - 100%)` : `${at + CARD.away}px`);
    return `${beside(Math.round(x), x > view().width - CARD.width)} ${beside(Math.round(y), y > view().height - CARD.height)}`;
  };
  return (
    <Show when={where()}>
      <div class="sheet-hover" style={{ translate: position() }} aria-hidden="true">
        <Show when={group()}>
          <b>{group()?.title}</b>
          <For each={sentences()}>{(sentence) => <p>{sentence}</p>}</For>
        </Show>
        <small>{where()}</small>
      </div>
    </Show>
  );
}
