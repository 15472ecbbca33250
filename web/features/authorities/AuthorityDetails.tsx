import { createMemo, For, Show } from "solid-js";
import { isOpen } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { historyOf, statusText } from "#shared/subjects/authorities/describe.ts";
import { wordingOn } from "#shared/subjects/authorities/read-out.ts";
import { stillToTellWords } from "#shared/subjects/authorities/telling.ts";
import { findOnSheets } from "#web/workplace/on-sheets.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { NextSteps } from "./NextSteps.tsx";
import { type OnDiagram, openOnScreen } from "./on-screen.ts";
import "./authorities.css";

export function AuthorityDetails(props: { id: string }) {
  const workplace = useWorkplace();
  const found = createMemo(() => {
    const open = openOnScreen(workplace).find(({ authority }) => authority.id === props.id);
    const past = open ? undefined : findOnSheets(workplace, (state) => state.authorities[props.id]);
    return open ?? (past && { diagram: past.diagram, authority: past.thing, past: true });
  });
  const wording = ({ diagram, authority }: OnDiagram) =>
    wordingOn(authority, { ...workplace.situation(diagram), now: workplace.minute() }, authority.prepared.by);
  return (
    <Show when={found()}>
      {(on) => (
        <section class="stack" aria-label={titleOf(on().authority)}>
          <div>
            <h3>{titleOf(on().authority)}</h3>
            <p class="muted">{statusText(on().authority, workplace.network().timeZone)}</p>
          </div>
          <For
            each={[
              ...historyOf(on().authority, workplace.situation(on().diagram).state, workplace.network()),
              ...stillToTellWords(on().authority, workplace.situation(on().diagram)),
            ]}
          >
            {(line) => <p>{line}</p>}
          </For>
          <Show when={isOpen(on().authority) && !("past" in on())}>
            <NextSteps on={on()} />
          </Show>
          <dl class="clauses facts">
            <For each={wording(on())}>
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
