import { For, Show } from "solid-js";
import { bulletinTitle } from "#shared/model/bulletin.ts";
import { periodText } from "#shared/model/period.ts";
import { standingWork, workTitle } from "#shared/model/planned-work.ts";
import { SelectRow } from "#web/workplace/SelectRow.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";

/** The bulletins and the work that are not yet over. */
export function stillPlanned({ diagrams, minute }: Workplace) {
  const states = diagrams().map(({ state }) => state());
  const bulletins = states
    .flatMap((state) => Object.values(state.bulletins))
    .filter(({ until, cancelled }) => until > minute() && !cancelled);
  const work = states.flatMap(standingWork).filter(({ until }) => until > minute());
  return { bulletins, work: work.sort((a, b) => a.from - b.from), count: bulletins.length + work.length };
}

export function PlannedList() {
  const workplace = useWorkplace();
  const zone = () => workplace.network().timeZone;
  return (
    <ul class="rows">
      <For each={stillPlanned(workplace).bulletins}>
        {(bulletin) => (
          <SelectRow id={bulletin.id} title={bulletinTitle(bulletin)}>
            {bulletin.plotted ? periodText(bulletin, zone()) : "Not plotted"}
          </SelectRow>
        )}
      </For>
      <For each={stillPlanned(workplace).work}>
        {(work) => (
          <SelectRow id={work.id} title={workTitle(work)}>
            {periodText(work, zone())}: {work.details}
          </SelectRow>
        )}
      </For>
      <Show when={stillPlanned(workplace).count === 0}>
        <li class="muted">Nothing is planned.</li>
      </Show>
    </ul>
  );
}
