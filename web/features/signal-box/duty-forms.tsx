import { createMemo, For, type JSX, Show } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { order } from "#shared/railway/commands.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import { type Matter, toKnow } from "#shared/subjects/signal-box/to-know.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { Form } from "#web/ui/Form.tsx";
import { type Bound, CheckField, createFields, given, TextField, TickField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** The steps are ticked by their numbers, from 1. */
const PanelSteps = (props: Bound<number[]> & { steps: string[] }) => (
  <fieldset>
    <legend>On the panel, in this order</legend>
    <For each={props.steps}>{(step, index) => <TickField {...props} label={step} item={index() + 1} />}</For>
  </fieldset>
);

/** Manual 33.1: switching in, or relieving the Signaller who is there. Each train and each piece of work is ticked. */
export function TakeCharge(props: { box: SitedBox }) {
  const { situation, now, send } = useWorkplace();
  const sheet = () => situation(props.box.diagram);
  const open = () => sheet().state.signalBoxes[props.box.id];
  const matters = createMemo(() => toKnow({ ...sheet(), now: now() }, props.box));
  const { values, bind } = createFields({
    acknowledged: [] as string[],
    steps: [] as number[],
    inOrder: false,
    unattended: "",
  });

  function take() {
    const body = { box: props.box.id, acknowledged: values.acknowledged, inOrder: values.inOrder };
    return open()
      ? send(props.box.diagram, order("take-relief", { ...body, unattended: given(values.unattended) }))
      : send(props.box.diagram, order("switch-in", { ...body, steps: values.steps }));
  }

  const Matters = (own: { kind: Matter["kind"]; title: string }) => (
    <fieldset>
      <legend>{own.title}</legend>
      <ForKeyed each={matters().filter(({ kind }) => kind === own.kind)} by="id" fallback={<p class="muted">None.</p>}>
        {(matter) => <TickField label={matter().text} item={matter().id} {...bind("acknowledged")} />}
      </ForKeyed>
    </fieldset>
  );
  const title = () => (open() ? `Relieve ${open()?.signaller.name}` : "Switch in");
  return (
    <section class="card stack" aria-label="Take charge">
      <h2>{title()}</h2>
      <p>
        <Show when={open()?.relief} fallback="Speak to Train Control before you operate any control.">
          {(relief) => <>Noted for you: {relief().matters}</>}
        </Show>
      </p>
      <Form quiet submit={title()} onSubmit={take}>
        <Matters kind="train" title="Approaching trains" />
        <Matters kind="track" title="Track work, hi-rail movements and blocking" />
        <CheckField label="Instruments, signals, points and gear are in working order" {...bind("inOrder")} />
        <Show when={!open()}>
          <PanelSteps steps={props.box.switchIn} {...bind("steps")} />
        </Show>
        <Show when={open() && !open()?.relief}>
          <TextField label="Why they cannot give the box over" {...bind("unattended")} />
        </Show>
      </Form>
    </section>
  );
}

export function SwitchOut(props: { box: SitedBox; buttons: JSX.Element }) {
  const { send, trial } = useWorkplace();
  const { values, bind } = createFields({ steps: [] as number[] });
  const switchOut = () => send(props.box.diagram, order("switch-out", { box: props.box.id, steps: values.steps }));
  // Said before the levers are touched, not after.
  const blocked = () => {
    const tried = trial(props.box.diagram, order("switch-out", { box: props.box.id }));
    return tried instanceof Refusal && tried.code === "blocking-stands" ? tried : undefined;
  };
  return (
    <section class="card stack" aria-label="Switch out">
      <h2>Switch out</h2>
      <Form submit="Switch out" onSubmit={switchOut} refusal={blocked()} buttons={props.buttons}>
        <Show when={!blocked()}>
          <PanelSteps steps={props.box.switchOut} {...bind("steps")} />
        </Show>
      </Form>
    </section>
  );
}

export function OfferRelief(props: { box: SitedBox; buttons: JSX.Element; onDone(): void }) {
  const { values, bind } = createFields({ matters: "" });
  const body = () => ({ box: props.box.id, ...values });
  return (
    <section class="card stack" aria-label="Give the box over">
      <h2>Give the box over</h2>
      <p>You stay on duty until your relief signs in and takes over.</p>
      <CommandForm
        {...props}
        diagram={props.box.diagram}
        order={() => order("offer-relief", body())}
        submit="Note it for the relief"
      >
        <TextField label="Special circumstances, exceptions and defects" required {...bind("matters")} />
      </CommandForm>
    </section>
  );
}
