import { createSignal, For, Show } from "solid-js";
import { nameOfDesk } from "#shared/desks/holdings.ts";
import { SUPPORT } from "#shared/desks/shift-log/overload.ts";
import type { Overload } from "#shared/desks/shift-log/state.ts";
import { may } from "#shared/people/roles.ts";
import { clockTime } from "#shared/time/days.ts";
import { CheckField, choicesOf, TextField } from "../forms/Field.tsx";
import { given } from "../forms/fields.ts";
import { useNetwork, useShift } from "../live/shift.ts";
import { sendStep } from "./matters.ts";
import { ActButton, StepForm } from "./steps.tsx";

function SupportForm(props: { controller: string }) {
  const [support, setSupport] = createSignal<string[]>([]);
  const [note, setNote] = createSignal("");
  const body = () => ({ controller: props.controller, support: support(), note: given(note()) });
  return (
    <StepForm quiet step="answer-overload" body={body} submit="Answer">
      <fieldset>
        <legend>Support</legend>
        <For each={choicesOf(SUPPORT)}>
          {({ value, label }) => (
            <CheckField
              label={label}
              value={support().includes(value)}
              onChange={(on) => setSupport(on ? [...support(), value] : support().filter((way) => way !== value))}
            />
          )}
        </For>
      </fieldset>
      <TextField label="Note, if any" name="note" value={note()} onChange={setNote} />
    </StepForm>
  );
}

export function OverloadCard(props: { overload: Overload }) {
  const { me } = useShift();
  const network = useNetwork();
  const from = () => props.overload.from;
  return (
    <section class="card stack" aria-label="Overload call">
      <h2 class="too-high">
        {from().name} is overloaded at the {nameOfDesk(network(), from().desk)}
      </h2>
      <p>
        Called at {clockTime(props.overload.at, network().timeZone)}. {props.overload.note}
      </p>
      <Show when={props.overload.answer}>{(answer) => <p>{`${answer().name}: ${answer().support}`}</p>}</Show>
      <Show when={may(me, "manage-desks")}>
        <Show when={props.overload.answer} fallback={<SupportForm controller={from().user} />}>
          <div class="buttons">
            <ActButton act={() => sendStep("end-overload", { controller: from().user })}>Close the call</ActButton>
          </div>
        </Show>
      </Show>
    </section>
  );
}
