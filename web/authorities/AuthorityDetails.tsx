import { createMemo, For, Show } from "solid-js";
import { isOpen } from "#shared/authorities/authority.ts";
import { historyOf, statusText } from "#shared/authorities/describe.ts";
import { titleOf } from "#shared/authorities/titles.ts";
import { findOnSheets } from "../conditions/on-sheets.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { NextSteps } from "./NextSteps.tsx";
import { openOnScreen } from "./on-screen.ts";
import "./authorities.css";

export function AuthorityDetails(props: { id: string }) {
  const workplace = useWorkplace();
  const found = createMemo(() => {
    const open = openOnScreen(workplace).find(({ authority }) => authority.id === props.id);
    const past = open ? undefined : findOnSheets(workplace, (state) => state.authorities[props.id]);
    return open ?? (past && { diagram: past.diagram, authority: past.thing, past: true });
  });
  return (
    <Show when={found()}>
      {(on) => (
        <section class="stack" aria-label={titleOf(on().authority)}>
          <div>
            <h3>{titleOf(on().authority)}</h3>
            <p class="muted">{statusText(on().authority, workplace.network().timeZone)}</p>
          </div>
          <For each={historyOf(on().authority, workplace.situation(on().diagram).state, workplace.network())}>
            {(line) => <p>{line}</p>}
          </For>
          <Show when={isOpen(on().authority) && !("past" in on())}>
            <NextSteps on={on()} />
          </Show>
          <dl class="clauses">
            <For each={on().authority.wording}>
              {({ label, text }) => (
                <>
                  <dt>{label}</dt>
                  <dd>{text}</dd>
                </>
              )}
            </For>
          </dl>
        </section>
      )}
    </Show>
  );
}
