import { Show } from "solid-js";
import { OUR_RULE, type Refusal } from "#shared/base/refusal.ts";
import "./forms.css";

/** Why something was turned down, under which clause, and what would allow it. */
export function RefusalNote(props: { refusal: Refusal | undefined }) {
  return (
    <div role="alert" class="refusal-place">
      <Show when={props.refusal}>
        {(refusal) => (
          <div class="refusal">
            <p>{refusal().message}</p>
            <Show when={refusal().extras.remedy}>{(remedy) => <p>{remedy()}</p>}</Show>
            <Show when={refusal().extras.rule}>
              {(rule) => <small>{rule() === OUR_RULE ? "A rule of Plotline's own" : `Rule ${rule()}`}</small>}
            </Show>
          </div>
        )}
      </Show>
    </div>
  );
}
