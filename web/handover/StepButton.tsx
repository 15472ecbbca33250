import { createSignal, type JSX, Show } from "solid-js";
import type { Side } from "#shared/control/handover.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { onDeskKey } from "../desk/actions.tsx";
import { useWorkplace, type Workplace } from "../desk/workplace.ts";
import { TextField } from "../forms/Field.tsx";
import { Form } from "../forms/Form.tsx";
import { createFields } from "../forms/fields.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { actingFor, type Part, sharesScreen } from "./part.ts";

export function onStepKey(step: () => void): void {
  onDeskKey((key, { repeat }) => {
    if (key === "F2" && !repeat) step();
    return key === "F2";
  });
}

/** Each side's one button. It stays in its place, and keeps the focus, while it is the other side's turn. */
export function StepButton(
  props: Part & { command: string; body?: object; by: Side; waitsTo?: string; children: JSX.Element },
) {
  const { send } = useWorkplace();
  const [busy, setBusy] = createSignal(false);
  const [refusal, setRefusal] = createSignal<Refusal>();
  const acting = () => actingFor(props, props.by);
  const name = () => props.handover[props.by].name;
  async function step() {
    if (!acting() || busy()) return;
    setBusy(true);
    const body = { handover: props.handover.id, ...props.body };
    const answer = await send(props.diagram, props.command, body, acting()?.token);
    setRefusal(answer instanceof Refusal ? answer : undefined);
    setBusy(false);
  }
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

/** Opens a form for a step that needs a line of words. */
export function askWhy(
  { openForm, closeForm, send }: Workplace,
  { diagram, handover }: Pick<Part, "diagram" | "handover">,
  step: { title: string; command: string; field?: string; body?: object; token?: string },
) {
  const { title, command, field = "reason", token } = step;
  openForm(title, () => {
    const { values, bind } = createFields({ words: "" });
    async function submit() {
      const answer = await send(
        diagram,
        command,
        { handover: handover.id, ...step.body, [field]: values.words },
        token,
      );
      return answer instanceof Refusal ? answer : closeForm();
    }
    return (
      <Form submit={title} onSubmit={submit}>
        <TextField label="Why" {...bind("words")} name={field} />
      </Form>
    );
  });
}
