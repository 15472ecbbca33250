import { For } from "solid-js";
import { limitsText, timeText, titleOf } from "#shared/authorities/titles.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { SelectRow } from "../forms/SelectRow.tsx";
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
