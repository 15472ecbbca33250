import { For } from "solid-js";
import { timeText } from "#shared/base/time/days.ts";
import type { Authority } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { isYetToCommence } from "#shared/subjects/authorities/next-steps.ts";
import { SelectRow } from "#web/workplace/SelectRow.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { openOnScreen } from "./on-screen.ts";

function stageOf(authority: Authority): string {
  if (!authority.issued) return " (not yet issued)";
  return isYetToCommence(authority) ? " (not yet commenced)" : "";
}

export function AuthorityList() {
  const workplace = useWorkplace();
  const time = (instant: number) => timeText(instant, workplace.minute(), workplace.network().timeZone);
  return (
    <ul class="rows">
      <For
        each={openOnScreen(workplace).map(({ authority }) => authority)}
        fallback={<li class="muted">No authority is open.</li>}
      >
        {(authority) => (
          <SelectRow id={authority.id} title={`${titleOf(authority)}${stageOf(authority)}`}>
            {limitsText(authority)}
            {authority.kind === "permit" &&
              authority.startsAt !== undefined &&
              !authority.commenced &&
              `, from ${time(authority.startsAt)}`}
            {authority.clearBy === undefined ? "" : `, clear by ${time(authority.clearBy)}`}
          </SelectRow>
        )}
      </For>
    </ul>
  );
}
