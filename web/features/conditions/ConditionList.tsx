import { For } from "solid-js";
import { hasLooseEnds, inEffect } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { particularsText } from "#shared/model/condition-words.ts";
import { siteText } from "#shared/network/site.ts";
import { SelectRow } from "#web/workplace/SelectRow.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";

export const standingConditions = ({ diagrams, minute }: Workplace) =>
  diagrams()
    .flatMap(({ state }) => Object.values(state().conditions))
    .filter((condition) => inEffect(condition, minute()) || hasLooseEnds(condition));

export function ConditionList() {
  const workplace = useWorkplace();
  return (
    <ul class="rows">
      <For each={standingConditions(workplace)} fallback={<li class="muted">None in effect.</li>}>
        {({ id, kind, site, particulars, cleared }) => (
          <SelectRow id={id} title={`${CONDITION_KINDS[kind].name}${cleared ? " (cleared)" : ""}`}>
            {[site && siteText(site), particularsText(particulars)].filter(Boolean).join(": ")}
          </SelectRow>
        )}
      </For>
    </ul>
  );
}
