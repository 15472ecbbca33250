import { createSignal, For, Show, untrack } from "solid-js";
import { kept } from "../offline/kept.ts";
import type { DeskWorkings } from "./create-workplace.ts";
import type { Section } from "./feature.ts";
import { FEATURES } from "./features.ts";
import { useWorkplace } from "./workplace.ts";

function Fold(props: { section: Section }) {
  const workplace = useWorkplace();
  const { title, count, View } = props.section;
  const [open, setOpen] = createSignal(kept.get<boolean>(`section/${title}`) ?? !!props.section.open);
  return (
    <details open={open()} onToggle={(event) => kept.set(`section/${title}`, setOpen(event.currentTarget.open))}>
      <summary>
        {title}
        <Show when={count?.(workplace)}>{(number) => <span class="count">{number()}</span>}</Show>
      </summary>
      <Show when={open()}>
        <section aria-label={title}>
          <View />
        </section>
      </Show>
    </details>
  );
}

/** Beside the sheet, never over it: a form, or else the handover, the selection and the lists. */
export function Panel(props: { form: DeskWorkings["form"]; ref(panel: HTMLElement): void }) {
  const { selected, closeForm } = useWorkplace();
  return (
    <aside ref={props.ref} class="panel" aria-label="Panel" tabIndex={-1}>
      <Show when={props.form()} keyed>
        {({ title, render }) => (
          <section class="panel-form stack" aria-label={title}>
            <header>
              <h2>{title}</h2>
              <button type="button" class="plain" onClick={closeForm}>
                Close <kbd>Esc</kbd>
              </button>
            </header>
            {untrack(render)}
          </section>
        )}
      </Show>
      <div hidden={!!props.form()}>
        <div class="panel-lead">{FEATURES.map(({ Lead }) => Lead && <Lead />)}</div>
        <Show when={selected()} keyed>
          {(id) => (
            <section class="panel-details" aria-label="Selected">
              {FEATURES.map(({ Details }) => Details && <Details id={id} />)}
            </section>
          )}
        </Show>
        <For each={FEATURES.flatMap(({ sections = [] }) => sections)}>{(section) => <Fold section={section} />}</For>
      </div>
    </aside>
  );
}
