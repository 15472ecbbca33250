import { CommandForm } from "./CommandForm.tsx";
import { TextField } from "./Field.tsx";
import { createFields, given } from "./fields.ts";

/** For striking through and cancelling, which each leave their reason on the record (manual 2.1). */
export function ReasonForm(props: { diagram: string; command: string; body: object; about: string; submit: string }) {
  const { values, bind } = createFields({ reason: "" });
  return (
    <CommandForm
      diagram={props.diagram}
      command={props.command}
      submit={props.submit}
      body={() => ({ ...props.body, reason: given(values.reason) })}
    >
      <p>{props.about}</p>
      <TextField label="Reason" {...bind("reason")} />
    </CommandForm>
  );
}
