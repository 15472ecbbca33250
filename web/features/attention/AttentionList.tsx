import { createEffect, createMemo, createSignal, on, onMount, Show } from "solid-js";
import { shortListText } from "#shared/base/words.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { deskRows } from "./desk-rows.ts";
import { Settle } from "./Settle.tsx";
import "./attention.css";

const NAMES_SHOWN = 4;

function Row(props: { diagram: string; item: AttentionItem; more?: AttentionItem[] }) {
  const { select } = useWorkplace();
  const [unfolded, setUnfolded] = createSignal(false);
  const more = () => props.more ?? [];
  return (
    <>
      <li data-priority={props.item.priority} classList={{ alarm: props.item.alarm }}>
        <button type="button" class="matter" onClick={() => props.item.about && select(props.item.about)}>
          <span class="rank">
            <span class="visually-hidden">{props.item.alarm ? "Alarm" : "Priority"}</span>
            {props.item.alarm ? "!" : props.item.priority}
          </span>
          <span>
            <b>{props.item.text}</b>
            <span class="action">{props.item.action}</span>
          </span>
        </button>
        <div class="buttons">
          <Settle diagram={props.diagram} item={props.item} />
          <Show when={more().length > 0}>
            <button
              type="button"
              class="plain also"
              aria-expanded={unfolded()}
              onClick={() => setUnfolded(!unfolded())}
            >
              Also{" "}
              {shortListText(
                more().map(({ like }) => like?.name ?? ""),
                NAMES_SHOWN,
              )}
            </button>
          </Show>
        </div>
      </li>
      <ForKeyed each={unfolded() ? more() : []} by="id">
        {(item) => <Row diagram={props.diagram} item={item()} />}
      </ForKeyed>
    </>
  );
}

/** Rows are kept by key while the clock rewrites their words, so the focus stays where it is. */
export function AttentionList(props: { takesFocus?: boolean }) {
  const workplace = useWorkplace();
  const rows = createMemo(() => deskRows(workplace));
  let list: HTMLUListElement | undefined;
  let focused: EventTarget | null = null;
  const matters = () => [...(list?.querySelectorAll<HTMLElement>(".matter") ?? [])];
  const focusFirst = () => (matters()[0] ?? list)?.focus();

  onMount(() => props.takesFocus && focusFirst());
  // When the focused row is settled, the focus goes to the top row's words, never to a button that inks.
  createEffect(
    on(rows, () => {
      if (focused instanceof Node && !focused.isConnected && document.activeElement === document.body) focusFirst();
    }),
  );

  function step(event: KeyboardEvent) {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    event.stopPropagation();
    const at = matters().findIndex((matter) => matter.parentElement?.contains(document.activeElement));
    matters()[at + by]?.focus();
  }

  return (
    <ul
      ref={list}
      class="attention rows column"
      aria-label="Attention"
      tabindex={-1}
      onKeyDown={step}
      onFocusIn={({ target }) => {
        focused = target;
      }}
    >
      <ForKeyed each={rows()} by="key" fallback={<li class="nothing">Nothing needs attention.</li>}>
        {(row) => <Row diagram={row().diagram} item={row()} more={row().more} />}
      </ForKeyed>
    </ul>
  );
}

export const FocusedAttention = () => (
  <div class="stack">
    <AttentionList takesFocus />
    <small>
      <kbd>↑</kbd> <kbd>↓</kbd> move, <kbd>Enter</kbd> shows it on the sheet, <kbd>Tab</kbd> reaches its buttons.
    </small>
  </div>
);
