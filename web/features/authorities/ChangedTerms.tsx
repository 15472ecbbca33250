import { createMemo, For, Show } from "solid-js";
import type { Authority } from "#shared/model/authority.ts";
import { changedTerms } from "#shared/subjects/authorities/changed-terms.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** What a reissue changes, as it is typed. There is no `draft` while the form cannot be read. */
export function ChangedTerms(props: { old: Authority; draft: Authority | undefined }) {
  const { network, minute } = useWorkplace();
  const changes = createMemo(
    () => props.draft && changedTerms(props.old, props.draft, { network: network(), now: minute() }),
  );
  return (
    <section class="changed-terms" aria-label="What changes">
      <Show when={changes()} fallback={<p class="muted">What changes is shown once the form is filled in.</p>}>
        <For each={changes()} fallback={<p class="muted">No term changes.</p>}>
          {({ term, was, now }) => (
            <p>
              {term}: <b>{now ?? "dropped"}</b> ({was ? `was ${was}` : "new"})
            </p>
          )}
        </For>
      </Show>
    </section>
  );
}
