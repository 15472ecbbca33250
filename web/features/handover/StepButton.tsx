import { type JSX, Show } from "solid-js";
import type { Order } from "#shared/ledger/command.ts";
import type { Side } from "#shared/model/handover.ts";
import { createAction } from "#web/ui/action.ts";
import { Form } from "#web/ui/Form.tsx";
import { createFields, TextField } from "#web/ui/fields.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { onDeskKey } from "#web/workplace/desk-keys.ts";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";
import { actingFor, type Participation, sharesScreen } from "./participation.ts";

export function onStepKey(step: () => void): void {
  onDeskKey((key, { repeat }) => {
    if (key === "F2" && !repeat) step();
    return key === "F2";
  });
}

/** Each side's one button. It stays in its place, and keeps the focus, while it is the other side's turn. */
export function StepButton(props: Participation & { order: Order; by: Side; waitsTo?: string; children: JSX.Element }) {
  const { send } = useWorkplace();
  const acting = () => actingFor(props, props.by);
  const name = () => props.handover[props.by].name;
  const { run, busy, refusal } = createAction(() => send(props.diagram, props.order, acting()?.token));
  const step = () => acting() && run();
  onStepKey(step);
  return (
    <>
      <button
        type="button"
        class="step"
        classList={{ primary: !!acting() }}
        aria-disabled={!acting() || busy()}
        onClick={step}
      >
        <Show when={acting()} fallback={`Waiting for ${name()} to ${props.waitsTo}`}>
          {sharesScreen(props) && `${name()}: `}
          {props.children} <kbd>F2</kbd>
        </Show>
      </button>
      <RefusalNote refusal={refusal()} />
    </>
  );
}

/**
 * Opens a form for a step that needs a line of words. The walk may move on behind it, so `order` must be about what
 * was current at the click: it reads no props.
 */
export function askWhy(
  { openForm, send }: Workplace,
  diagram: string,
  {
    title,
    order,
    field = "reason",
    token,
  }: { title: string; order(why: string): Order; field?: string; token?: string },
) {
  openForm(title, () => {
    const { closeForm } = useWorkplace();
    const { values, bind } = createFields({ why: "" });
    return (
      <Form submit={title} onSubmit={() => send(diagram, order(values.why), token)} onDone={closeForm}>
        <TextField label="Why" {...bind("why")} name={field} />
      </Form>
    );
  });
}
