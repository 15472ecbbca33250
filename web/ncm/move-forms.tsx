import { createSignal } from "solid-js";
import { type Holdings, homeDeskOf } from "#shared/desks/holdings.ts";
import type { Merger, Reallocation } from "#shared/desks/shift-log/state.ts";
import { ChoiceField, Row, TextField } from "../forms/Field.tsx";
import { createFields, given } from "../forms/fields.ts";
import { useNetwork, useShift } from "../live/shift.ts";
import { freeControllers } from "./MoveForm.tsx";
import { sendStep } from "./matters.ts";
import { ActButton, StepForm } from "./steps.tsx";

/** Yes or no, with neither on Enter: an agreement is not given by a slip of the hand. */
export function Verdict(props: { merger: Merger; step: string; field: string; yes: string; no: string }) {
  const [note, setNote] = createSignal("");
  const send = (verdict: boolean) => () =>
    sendStep(props.step, { merger: props.merger.id, [props.field]: verdict, note: given(note()) });
  return (
    <>
      <TextField label="Note, if any" name="note" value={note()} onChange={setNote} />
      <div class="buttons">
        <ActButton primary act={send(true)}>
          {props.yes}
        </ActButton>
        <ActButton act={send(false)}>{props.no}</ActButton>
      </div>
    </>
  );
}

export function CheckForm(props: { merger: Merger }) {
  const [note, setNote] = createSignal("");
  const body = () => ({ merger: props.merger.id, note: note() });
  return (
    <StepForm quiet step="check-merger" body={body} submit="Endorse the Shift Log" onDone={() => setNote("")}>
      <TextField label="How the desk is coping" name="note" required value={note()} onChange={setNote} />
    </StepForm>
  );
}

export function SplitForm(props: { merger: Merger; holdings: Holdings; onDone(): void }) {
  const { people } = useShift();
  const network = useNetwork();
  const { values, bind } = createFields({
    user: "",
    desk: homeDeskOf(network(), props.merger.areas[0] ?? "")?.id ?? "",
  });
  const desks = () =>
    network().desks.flatMap(({ id, name }) => (id === props.merger.to.desk ? [] : { value: id, label: name }));
  const body = () => ({ merger: props.merger.id, to: { ...values } });
  return (
    <StepForm step="split-merger" body={body} submit="Order the split" onDone={props.onDone}>
      <Row>
        <ChoiceField
          label="Controller"
          choices={freeControllers(people(), props.holdings, props.merger.areas)}
          {...bind("user")}
          name="to.user"
        />
        <ChoiceField label="At the desk" choices={desks()} {...bind("desk")} name="to.desk" />
      </Row>
    </StepForm>
  );
}

export function WithdrawForm(props: { move: Reallocation }) {
  const [reason, setReason] = createSignal("");
  const body = () => ({ reallocation: props.move.id, reason: reason() });
  return (
    <StepForm step="withdraw-reallocation" body={body} submit="Withdraw it">
      <TextField label="Why" name="reason" required value={reason()} onChange={setReason} />
    </StepForm>
  );
}
