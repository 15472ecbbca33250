import { createSignal, For, type Ref, Show, untrack } from "solid-js";
import { FEATURES } from "#web/features/index.ts";
import { TitleBar } from "#web/ui/Dialog.tsx";
import { storage } from "#web/ui/storage.ts";
import type { DeskController } from "#web/workplace/create-workplace.ts";
import type { Section } from "#web/workplace/feature.ts";
import { useWorkplace, WorkplaceContext } from "#web/workplace/workplace.ts";

function Fold(props: { section: Section }) {
  const workplace = useWorkplace();
  const { title, count, View } = untrack(() => props.section);
  const [open, setOpen] = createSignal(storage.get<boolean>(`section/${title}`) ?? !!props.section.open);
  return (
    <details open={open()} onToggle={(event) => storage.set(`section/${title}`, setOpen(event.currentTarget.open))}>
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
export function Panel(props: { form: DeskController["form"]; ref?: Ref<HTMLElement> }) {
  const { selected, closeForm } = useWorkplace();
  return (
    <aside ref={props.ref} class="panel" aria-label="Panel" tabIndex={-1}>
      <Show when={props.form()} keyed>
        {({ title, render, workplace }) => (
          <section class="panel-form stack" aria-label={title}>
            <TitleBar title={title} onClose={closeForm} />
            <WorkplaceContext.Provider value={workplace}>{untrack(render)}</WorkplaceContext.Provider>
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
