import { createSignal, For, Show } from "solid-js";
import { clockTime } from "#shared/base/time/days.ts";
import { may } from "#shared/ledger/roles.ts";
import { nameOfDesk } from "#shared/model/holdings.ts";
import { SUPPORT } from "#shared/railway/shift-log/overload.ts";
import type { Overload } from "#shared/railway/shift-log/state.ts";
import { useNetwork, useShift } from "#web/live/shift.ts";
import { ActionButton } from "#web/ui/ActionButton.tsx";
import { CheckField, choicesOf, TextField } from "#web/ui/Field.tsx";
import { Form } from "#web/ui/Form.tsx";
import { given } from "#web/ui/fields.ts";

function SupportForm(props: { controller: string }) {
  const { sendToLog } = useShift();
  const [support, setSupport] = createSignal<(keyof typeof SUPPORT)[]>([]);
  const [note, setNote] = createSignal("");
  const body = () => ({ controller: props.controller, support: support(), note: given(note()) });
  return (
    <Form quiet onSubmit={() => sendToLog("answer-overload", body())} submit="Answer">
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
    </Form>
  );
}

export function OverloadCard(props: { overload: Overload }) {
  const { me, sendToLog } = useShift();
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
            <ActionButton act={() => sendToLog("end-overload", { controller: from().user })}>
              Close the call
            </ActionButton>
          </div>
        </Show>
      </Show>
    </section>
  );
}
