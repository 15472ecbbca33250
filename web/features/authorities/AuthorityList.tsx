import { For } from "solid-js";
import { timeText } from "#shared/base/time/days.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { SelectRow } from "#web/workplace/SelectRow.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { openOnScreen } from "./on-screen.ts";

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
          <SelectRow id={authority.id} title={`${titleOf(authority)}${authority.issued ? "" : " (not yet issued)"}`}>
            {limitsText(authority)}
            {authority.clearBy === undefined ? "" : `, clear by ${time(authority.clearBy)}`}
          </SelectRow>
        )}
      </For>
    </ul>
  );
}
