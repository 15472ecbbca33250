import type { JSX } from "solid-js";
import { useWorkplace } from "./workplace.ts";
import "#web/ui/forms.css";

/** A row of a `rows` list that selects a thing. */
export function SelectRow(props: { id: string; title: string; children: JSX.Element }) {
  const { select, selected } = useWorkplace();
  return (
    <li>
      <button type="button" class="row" aria-current={selected() === props.id} onClick={() => select(props.id)}>
        <span class="two-lines">
          <b>{props.title}</b>
          <small>{props.children}</small>
        </span>
      </button>
    </li>
  );
}
