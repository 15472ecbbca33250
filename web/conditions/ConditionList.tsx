import { For } from "solid-js";
import { hasLooseEnds, inEffect } from "#shared/conditions/condition.ts";
import { KINDS } from "#shared/conditions/kinds.ts";
import { siteText } from "#shared/conditions/site.ts";
import { particularsText } from "#shared/conditions/wording.ts";
import { useWorkplace, type Workplace } from "../desk/workplace.ts";
import { SelectRow } from "../forms/SelectRow.tsx";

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
          <SelectRow id={id} title={`${KINDS[kind].name}${cleared ? " (cleared)" : ""}`}>
            {[site && siteText(site), particularsText(particulars)].filter(Boolean).join(": ")}
          </SelectRow>
        )}
      </For>
    </ul>
  );
}
