import { Show } from "solid-js";
import { limitsText, titleOf } from "#shared/authorities/titles.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { ChoiceField, choicesOf, TextField } from "../forms/Field.tsx";
import { createFields, given } from "../forms/fields.ts";
import { LocationField, TimeField, typedInstant } from "../forms/railway-fields.tsx";
import { createConfirmations } from "./confirmations.tsx";
import type { OnDiagram } from "./on-screen.ts";

const CALLS = choicesOf({ clear: "Clear of it", main: "Berthed on the main", loop: "Berthed on the loop" });

const About = (props: OnDiagram) => (
  <p>
    <b>{titleOf(props.authority)}</b>, {limitsText(props.authority)}
  </p>
);

/** Manual 12.9.11, 12.9.15, 14.2.9 */
export function CallForm(props: OnDiagram) {
  const { network } = useWorkplace();
  const { values, bind } = createFields({ at: "", is: "clear" as "clear" | "main" | "loop" });
  const body = () => ({
    authority: props.authority.id,
    at: typedLocation(lineOf(network(), props.authority.from.line), values.at),
    ...(values.is !== "clear" && { event: "arrived", track: values.is }),
  });
  return (
    <CommandForm diagram={props.diagram} command="record-authority-call" body={body} submit="Record call">
      <About {...props} />
      <LocationField label="Called from" line={props.authority.from.line} {...bind("at")} />
      <Show when={props.authority.kind !== "occupancy"}>
        <ChoiceField label="And is" choices={CALLS} {...bind("is")} />
      </Show>
    </CommandForm>
  );
}

export function ExtendForm(props: OnDiagram) {
  const workplace = useWorkplace();
  const { values, bind } = createFields({ clearBy: "" });
  const { body, Boxes } = createConfirmations({
    diagram: props.diagram,
    command: "extend-authority",
    body: () => ({
      authority: props.authority.id,
      clearBy: typedInstant(workplace, values.clearBy, "future", "clearBy"),
    }),
  });
  return (
    <CommandForm diagram={props.diagram} command="extend-authority" body={body} submit="Extend">
      <About {...props} />
      <TimeField label="Now clear by" on="future" {...bind("clearBy")} />
      <Boxes />
    </CommandForm>
  );
}

/** Manual 12.5, 9.1.1 */
export function WithdrawForm(props: OnDiagram) {
  const { values, bind } = createFields({ reason: "" });
  const body = () => ({ authority: props.authority.id, reason: given(values.reason) });
  return (
    <CommandForm
      diagram={props.diagram}
      command="withdraw-authority"
      body={body}
      submit={props.authority.issued ? "It was not acted on: withdraw it" : "Non-issue it"}
    >
      <About {...props} />
      <TextField label="Reason" {...bind("reason")} />
    </CommandForm>
  );
}
