import type { Order } from "#shared/ledger/command.ts";
import { createFields, given, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "./CommandForm.tsx";

/** For striking through and cancelling, which each leave their reason on the record (manual 2.1). */
export function ReasonForm(props: {
  diagram: string;
  order(reason: string | undefined): Order;
  about: string;
  submit: string;
}) {
  const { values, bind } = createFields({ reason: "" });
  return (
    <CommandForm diagram={props.diagram} submit={props.submit} order={() => props.order(given(values.reason))}>
      <p>{props.about}</p>
      <TextField label="Reason" {...bind("reason")} />
    </CommandForm>
  );
}
