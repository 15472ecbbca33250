import { createEffect, createMemo, Index, on, onCleanup, onMount, Show } from "solid-js";
import type { Clash } from "#shared/planning/crossings.ts";
import { proposeCrossing } from "#shared/planning/proposal.ts";
import { Button } from "#web/ui/Button.tsx";
import type { SheetState } from "./sheet-state.ts";

const MOST_LISTED = 5;

function Crossing(props: { sheet: SheetState; clash: Clash }) {
  const proposal = createMemo(() =>
    proposeCrossing(props.sheet.props.network, props.clash, props.sheet.pencil.isOnSheet),
  );
  function accept(): void {
    const chosen = proposal();
    const { pencil, say } = props.sheet;
    if (chosen && pencil.hold(chosen.forecast, [chosen.hold])) say(`Pencilled. ${chosen.text}`);
  }
  return (
    <li>
      <Button
        label={props.clash.text}
        class="sheet-clash"
        title="Show it on the sheet"
        onClick={() => props.sheet.show(props.clash.id)}
      />
      <p>{proposal()?.text ?? "No single hold on this sheet settles it."}</p>
      <Show when={proposal() && props.sheet.props.canPencil}>
        <Button label="Pencil it" class="sheet-accept" onClick={accept} />
      </Show>
    </li>
  );
}

function CrossingList(props: { sheet: SheetState }) {
  let list: HTMLDivElement | undefined;
  const cameFrom = document.activeElement;
  const clashes = () => props.sheet.pencil.clashes();
  onMount(() => {
    props.sheet.show(clashes()[0]?.id ?? "");
    (list?.querySelector<HTMLElement>(".sheet-accept") ?? list)?.focus();
  });
  onCleanup(() => {
    if (cameFrom instanceof HTMLElement && list?.contains(document.activeElement)) cameFrom.focus();
  });
  return (
    <div
      ref={list}
      class="sheet-crossings"
      role="dialog"
      aria-label="Crossings to arrange"
      tabindex="-1"
      on:keydown={(event) => {
        if (event.key !== "Escape") return;
        event.stopPropagation();
        props.sheet.setCrossingsOpen(false);
      }}
    >
      <ul class="rows">
        <Index each={clashes().slice(0, MOST_LISTED)}>
          {(clash) => <Crossing sheet={props.sheet} clash={clash()} />}
        </Index>
      </ul>
      <Show when={clashes().length > MOST_LISTED}>
        <p>{clashes().length - MOST_LISTED} more follow these.</p>
      </Show>
    </div>
  );
}

/** The crossings that the plan has not provided for, each with the hold that would cost least. */
export function Crossings(props: { sheet: SheetState }) {
  const count = createMemo(() => props.sheet.pencil.clashes().length);
  createEffect(on(count, (left) => left === 0 && props.sheet.setCrossingsOpen(false)));
  return (
    <Show when={count() > 0}>
      <button
        type="button"
        class="sheet-crossings-button"
        title="Alt+X"
        aria-expanded={props.sheet.crossingsOpen()}
        onClick={() => props.sheet.setCrossingsOpen((open) => !open)}
      >
        {count()} {count() === 1 ? "crossing" : "crossings"} to arrange
      </button>
      <Show when={props.sheet.crossingsOpen()}>
        <CrossingList sheet={props.sheet} />
      </Show>
    </Show>
  );
}
