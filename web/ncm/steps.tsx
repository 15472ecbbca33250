import { createSignal, type JSX } from "solid-js";
import { Refusal } from "#shared/record/refusal.ts";
import { Form, type FormProps } from "../forms/Form.tsx";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { sendStep } from "./matters.ts";

/** A button that does one thing at a time, and shows a refusal beside itself. */
export function ActButton(props: { act(): Promise<unknown>; primary?: boolean; children: JSX.Element }) {
  const [busy, setBusy] = createSignal(false);
  const [refusal, setRefusal] = createSignal<Refusal>();
  async function act() {
    if (busy()) return;
    setBusy(true);
    const answer = await props.act();
    setRefusal(answer instanceof Refusal ? answer : undefined);
    setBusy(false);
  }
  return (
    <>
      <button type="button" classList={{ primary: props.primary }} aria-busy={busy()} onClick={act}>
        {props.children}
      </button>
      <RefusalNote refusal={refusal()} />
    </>
  );
}

/** A form that enters one step in the Shift Log. */
export function StepForm(props: Omit<FormProps, "onSubmit"> & { step: string; body(): object; onDone?(): void }) {
  async function send() {
    const answer = await sendStep(props.step, props.body());
    return answer instanceof Refusal ? answer : props.onDone?.();
  }
  return <Form {...props} onSubmit={send} />;
}
