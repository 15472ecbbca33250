import { createMemo, createSignal, For, type JSX, Show } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { order } from "#shared/railway/commands.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import { type Matter, toKnow } from "#shared/subjects/signal-box/to-know.ts";
import { CheckField, TextField } from "#web/ui/Field.tsx";
import { Form } from "#web/ui/Form.tsx";
import { given } from "#web/ui/fields.ts";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

function createTicks<Key>() {
  const [ticked, setTicked] = createSignal<Key[]>([]);
  const Tick = (props: { of: Key; label: string }) => (
    <CheckField
      label={props.label}
      value={ticked().includes(props.of)}
      onChange={(on) => setTicked(on ? [...ticked(), props.of] : ticked().filter((key) => key !== props.of))}
    />
  );
  return { ticked, Tick };
}

function createSteps(steps: () => string[]) {
  const { ticked, Tick } = createTicks<number>();
  const Steps = () => (
    <fieldset>
      <legend>On the panel, in this order</legend>
      <For each={steps()}>{(step, index) => <Tick of={index() + 1} label={step} />}</For>
    </fieldset>
  );
  return { done: ticked, Steps };
}

/** Manual 33.1: switching in, or relieving the Signaller who is there. Each train and each piece of work is ticked. */
export function TakeCharge(props: { box: SitedBox }) {
  const { situation, now, send } = useWorkplace();
  const sheet = () => situation(props.box.diagram);
  const open = () => sheet().state.signalBoxes[props.box.id];
  const matters = createMemo(() => toKnow({ ...sheet(), now: now() }, props.box));
  const { ticked, Tick } = createTicks<string>();
  const { done, Steps } = createSteps(() => props.box.switchIn);
  const [inOrder, setInOrder] = createSignal(false);
  const [unattended, setUnattended] = createSignal("");

  function take() {
    const body = { box: props.box.id, acknowledged: ticked(), inOrder: inOrder() };
    return open()
      ? send(props.box.diagram, order("take-relief", { ...body, unattended: given(unattended()) }))
      : send(props.box.diagram, order("switch-in", { ...body, steps: done() }));
  }

  const Matters = (own: { kind: Matter["kind"]; title: string }) => (
    <fieldset>
      <legend>{own.title}</legend>
      <For
        each={matters().flatMap(({ id, kind }) => (kind === own.kind ? id : []))}
        fallback={<p class="muted">None.</p>}
      >
        {(id) => <Tick of={id} label={matters().find((matter) => matter.id === id)?.text ?? ""} />}
      </For>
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
        <CheckField
          label="Instruments, signals, points and gear are in working order"
          value={inOrder()}
          onChange={setInOrder}
        />
        <Show when={!open()}>
          <Steps />
        </Show>
        <Show when={open() && !open()?.relief}>
          <TextField
            label="Why they cannot give the box over"
            name="unattended"
            value={unattended()}
            onChange={setUnattended}
          />
        </Show>
      </Form>
    </section>
  );
}

export function SwitchOut(props: { box: SitedBox; buttons: JSX.Element }) {
  const { send, trial } = useWorkplace();
  const { done, Steps } = createSteps(() => props.box.switchOut);
  const switchOut = () => send(props.box.diagram, order("switch-out", { box: props.box.id, steps: done() }));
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
          <Steps />
        </Show>
      </Form>
    </section>
  );
}

export function OfferRelief(props: { box: SitedBox; buttons: JSX.Element; onDone(): void }) {
  const [matters, setMatters] = createSignal("");
  const body = () => ({ box: props.box.id, matters: matters() });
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
        <TextField
          label="Special circumstances, exceptions and defects"
          name="matters"
          required
          value={matters()}
          onChange={setMatters}
        />
      </CommandForm>
    </section>
  );
}
