import { createSignal, For, type JSX, Show } from "solid-js";
import type { Side } from "#shared/control/handover.ts";
import { termsOf } from "#shared/control/sign-off.ts";
import type { Walk } from "#shared/control/walk.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { onDeskKey } from "../desk/actions.tsx";
import { useWorkplace, type Workplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { TextField } from "../forms/Field.tsx";
import { createFields } from "../forms/fields.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { SignatureForm, type Signed } from "../sign-in/SignatureForm.tsx";
import type { Part } from "./HandoverWalk.tsx";

function onStepKey(step: () => void): void {
  onDeskKey((key, { repeat }) => {
    if (key === "F2" && !repeat) step();
    return key === "F2";
  });
}

/** Each side's one button. It stays in its place, and keeps the focus, while it is the other side's turn. */
export function StepButton(
  props: Part & { command: string; body?: object; by: Side; waitsTo: string; children: JSX.Element },
) {
  const { send } = useWorkplace();
  const [busy, setBusy] = createSignal(false);
  const [refusal, setRefusal] = createSignal<Refusal>();
  const mine = () => props.by === props.side;
  async function step() {
    if (!mine() || busy()) return;
    setBusy(true);
    const answer = await send(props.diagram, props.command, { handover: props.handover.id, ...props.body });
    setRefusal(answer instanceof Refusal ? answer : undefined);
    setBusy(false);
  }
  onStepKey(step);
  return (
    <>
      <button
        type="button"
        class="step"
        classList={{ primary: mine() }}
        aria-disabled={!mine() || busy()}
        onClick={step}
      >
        <Show when={mine()} fallback={`Waiting for ${props.handover[props.by].name} to ${props.waitsTo}`}>
          {props.children} <kbd>F2</kbd>
        </Show>
      </button>
      <RefusalNote refusal={refusal()} />
    </>
  );
}

export function Signing(props: Part & { walk: Walk }) {
  const { me, send } = useWorkplace();
  const signer = (): Side => (props.walk.signed ? "incoming" : "outgoing");
  const written = () => props.walk.items.flatMap(({ signedFor }) => signedFor ?? []);
  const arrived = () => props.walk.items.filter(({ stage }) => stage !== "done");
  let place: HTMLDivElement | undefined;
  onStepKey(() => place?.querySelector("input")?.focus());

  const digest = () => termsOf(props.handover, props.walk).digest;
  const sign = ({ fields }: Signed) =>
    send(props.diagram, props.side === "outgoing" ? "sign-off" : "accept-handover", {
      handover: props.handover.id,
      ...fields,
    });

  return (
    <div ref={place} class="stack">
      <h3>
        {props.walk.signed ? `${props.handover.outgoing.name} has signed off` : "All is briefed and repeated back"}
      </h3>
      <p>
        {written().length > 0 ? `Signed for by number: ${written().join(", ")}.` : "No written authority is in effect."}
      </p>
      <For each={arrived()}>
        {(item) => <p class="caution">Since the sign-off: {`${item.kind} ${item.title}. ${item.lines.join(" ")}`}</p>}
      </For>
      <Show
        when={signer() === props.side}
        fallback={<p class="muted">Waiting for {props.handover[signer()].name} to sign.</p>}
      >
        <SignatureForm
          user={me.user}
          digest={digest()}
          submit={props.side === "outgoing" ? "Sign off" : "Sign and take control"}
          onSigned={sign}
        />
      </Show>
    </div>
  );
}

/** Opens a form for a step that needs a line of words. */
export function askWhy(
  { openForm }: Workplace,
  { diagram, handover }: Part,
  step: { title: string; command: string; field: string; body?: object },
) {
  openForm(step.title, () => {
    const { values, bind } = createFields({ words: "" });
    const body = () => ({ handover: handover.id, ...step.body, [step.field]: values.words });
    return (
      <CommandForm diagram={diagram} command={step.command} body={body} submit={step.title}>
        <TextField label="Why" {...bind("words")} name={step.field} />
      </CommandForm>
    );
  });
}
