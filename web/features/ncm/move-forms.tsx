import { createSignal } from "solid-js";
import { type Holdings, homeDeskOf } from "#shared/model/holdings.ts";
import type { Merger, Reallocation } from "#shared/railway/shift-log/state.ts";
import { useShift } from "#web/live/shift.ts";
import { ActionButton } from "#web/ui/Button.tsx";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { freeControllerChoices } from "./MoveForm.tsx";

/** Yes or no, with neither on Enter: an agreement is not given by a slip of the hand. */
export function Verdict(props: { send(yes: boolean, note?: string): unknown; yes: string; no: string }) {
  const [note, setNote] = createSignal("");
  const send = (verdict: boolean) => () => props.send(verdict, given(note()));
  return (
    <>
      <TextField label="Note, if any" name="note" value={note()} onChange={setNote} />
      <div class="buttons">
        <ActionButton primary act={send(true)}>
          {props.yes}
        </ActionButton>
        <ActionButton act={send(false)}>{props.no}</ActionButton>
      </div>
    </>
  );
}

export function CheckForm(props: { merger: Merger }) {
  const { sendToLog } = useShift();
  const [note, setNote] = createSignal("");
  const body = () => ({ merger: props.merger.id, note: note() });
  return (
    <Form
      quiet
      onSubmit={() => sendToLog("check-merger", body())}
      submit="Endorse the Shift Log"
      onDone={() => setNote("")}
    >
      <TextField label="How the desk is coping" name="note" required value={note()} onChange={setNote} />
    </Form>
  );
}

export function SplitForm(props: { merger: Merger; holdings: Holdings; onDone(): void }) {
  const { people, sendToLog, network } = useShift();
  const { values, bind } = createFields({
    user: "",
    desk: homeDeskOf(network(), props.merger.areas[0] ?? "")?.id ?? "",
  });
  const desks = () =>
    network().desks.flatMap(({ id, name }) => (id === props.merger.to.desk ? [] : { value: id, label: name }));
  const body = () => ({ merger: props.merger.id, to: { ...values } });
  return (
    <Form onSubmit={() => sendToLog("split-merger", body())} submit="Order the split" onDone={props.onDone}>
      <Row>
        <ChoiceField
          label="Controller"
          choices={freeControllerChoices(people(), props.holdings, props.merger.areas)}
          {...bind("user")}
          name="to.user"
        />
        <ChoiceField label="At the desk" choices={desks()} {...bind("desk")} name="to.desk" />
      </Row>
    </Form>
  );
}

export function WithdrawMoveForm(props: { move: Reallocation }) {
  const { sendToLog } = useShift();
  const [reason, setReason] = createSignal("");
  const body = () => ({ reallocation: props.move.id, reason: reason() });
  return (
    <Form onSubmit={() => sendToLog("withdraw-reallocation", body())} submit="Withdraw it">
      <TextField label="Why" name="reason" required value={reason()} onChange={setReason} />
    </Form>
  );
}
