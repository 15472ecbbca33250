import { For, Show } from "solid-js";
import { nameOfDesk } from "#shared/model/holdings.ts";
import { SUPPORT } from "#shared/railway/shift-log/overload.ts";
import type { Overload } from "#shared/railway/shift-log/state.ts";
import { useShift } from "#web/live/shift.ts";
import { ActionButton } from "#web/ui/Button.tsx";
import { Form } from "#web/ui/Form.tsx";
import { choicesOf, createFields, given, TextField, TickField } from "#web/ui/fields.tsx";

function SupportForm(props: { controller: string }) {
  const { sendToLog } = useShift();
  const { values, bind } = createFields({ support: [] as (keyof typeof SUPPORT)[], note: "" });
  const body = () => ({ controller: props.controller, support: values.support, note: given(values.note) });
  return (
    <Form quiet onSubmit={() => sendToLog("answer-overload", body())} submit="Answer">
      <fieldset>
        <legend>Support</legend>
        <For each={choicesOf(SUPPORT)}>
          {({ value, label }) => <TickField label={label} item={value} {...bind("support")} />}
        </For>
      </fieldset>
      <TextField label="Note, if any" {...bind("note")} />
    </Form>
  );
}

export function OverloadCard(props: { overload: Overload }) {
  const { sendToLog, network, clock, can } = useShift();
  const from = () => props.overload.from;
  return (
    <section class="card stack" aria-label="Overload call">
      <h2 class="too-high">
        {from().name} is overloaded at the {nameOfDesk(network(), from().desk)}
      </h2>
      <p>
        Called at {clock(props.overload.at)}. {props.overload.note}
      </p>
      <Show when={props.overload.answer}>{(answer) => <p>{`${answer().name}: ${answer().support}`}</p>}</Show>
      <Show when={can("manage-desks")}>
        <Show when={props.overload.answer} fallback={<SupportForm controller={from().user} />}>
          <div class="buttons">
            <ActionButton act={() => sendToLog("end-overload", { controller: from().user })}>
              Close the call
            </ActionButton>
          </div>
        </Show>
      </Show>
    </section>
  );
}
