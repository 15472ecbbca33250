import { For, onMount } from "solid-js";
import type { DraggedBox } from "#shared/drawing/dragged-box.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { FEATURES } from "#web/features/index.ts";
import type { Action } from "#web/workplace/feature.ts";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";

export const actionsFor = ({ can }: Workplace): Action[] =>
  FEATURES.flatMap(({ actions = [] }) => actions).filter(({ permission }) => can(permission));

function likeliestDiagram({ diagrams, selected, held, network }: Workplace): string {
  const id = selected() ?? "";
  const own = diagrams().filter((diagram) => areasOf(network(), diagram.id).some((area) => held().includes(area.id)));
  const showing = [...own, ...diagrams()].find(
    ({ state, runs }) => Object.values(state()).some((things) => id in things) || runs().some((run) => run.id === id),
  );
  return (showing ?? own[0] ?? diagrams()[0])?.id ?? "";
}

export function startAction(
  workplace: Workplace,
  { title, Form }: Action,
  { box, typed = "" }: { box?: DraggedBox; typed?: string } = {},
) {
  const from = { diagram: box?.diagram ?? likeliestDiagram(workplace), box, selected: workplace.selected(), typed };
  workplace.openForm(title, () => <Form {...from} />);
}

/** All that can be started, or all that fits a box dragged on the sheet. */
export function ActionMenu(props: { box?: DraggedBox }) {
  const workplace = useWorkplace();
  const offered = actionsFor(workplace).filter(({ fits }) => !props.box || fits?.(props.box, workplace));
  const groups = [...new Set(offered.map(({ group }) => group))];
  let menu: HTMLDivElement | undefined;
  onMount(() => menu?.querySelector("button")?.focus());
  return (
    <div ref={menu} class="stack">
      <For each={groups} fallback={<p class="muted">Your role cannot start anything here.</p>}>
        {(group) => (
          <div>
            <h3 class="muted">{group}</h3>
            <ul class="rows">
              <For each={offered.filter((action) => action.group === group)}>
                {(action) => (
                  <li>
                    <button
                      type="button"
                      class="row"
                      onClick={() => startAction(workplace, action, { box: props.box })}
                    >
                      <span class="grow">{action.title}</span>
                      <kbd>{action.word}</kbd>
                    </button>
                  </li>
                )}
              </For>
            </ul>
          </div>
        )}
      </For>
    </div>
  );
}
